//! Reads the value of one setting, such as `help none` or `text "…"`.

use indexmap::IndexSet;

use crate::logic::{Operator, Repertoire, Symbol};
use crate::syntax::block::Keywords;
use crate::syntax::cursor::{Cursor, Piece, Token, list_items};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::json::Formats;
use crate::syntax::limits;
use crate::syntax::quotes::{unescaped, unquoted};
use crate::syntax::source::Span;
use crate::syntax::suggest::did_you_mean;
use crate::syntax::wording::{cited, printable};

const FORMATS: Formats = Formats { newest: 1 };

/// A setting whose keyword the cursor has just passed.
pub(super) struct Setting<'a, 'c> {
    pub(super) word: &'c str,
    pub(super) cursor: &'c mut Cursor<'a>,
}

impl<'a> Setting<'a, '_> {
    /// The parts of a value. Each of these rules matches any text.
    fn take(&mut self, rule: Token) -> Vec<Piece<'a>> {
        self.cursor.take(rule).iter().flat_map(Piece::parts).collect()
    }

    /// A quoted text. Its lines run together; a blank line or a line that starts with `- ` begins a new one.
    pub(super) fn text(&mut self) -> Result<String, Diagnostic> {
        let (string, after) = (self.take(Token::text_value).pop(), &*self.cursor);
        let unclosed =
            |at: usize| Diagnostic::error(at..after.text.ceil_char_boundary(at + 1), "this quote is never closed");
        let Some(string) = string else {
            let next = after.peek();
            return Err(if next.text.starts_with(['"', '“', '”', '„']) {
                unclosed(next.span.start)
            } else {
                after.expected("a text in double quotes").maybe_hint(meant_setting(self.word, next.text))
            });
        };
        // If a word follows at once, what closed the text was meant to open the next one.
        if after.text[after.at..].starts_with(char::is_alphanumeric) {
            return Err(
                unclosed(string.span().start).hint("end the text with `\"`, and write `\\\"` for a quote inside it")
            );
        }
        limits::TEXT.check(string.text().len(), &string.span())?;
        let mut paragraphs: Vec<String> = Vec::new();
        let mut runs_on = false;
        for line in unescaped(string.text()).lines().map(|line| printable(line.trim())) {
            let is_blank = line.is_empty();
            match paragraphs.last_mut() {
                _ if is_blank => {}
                Some(last) if runs_on && !line.starts_with("- ") => last.extend([" ", &line]),
                _ => paragraphs.push(line),
            }
            runs_on = !is_blank;
        }
        Ok(paragraphs.join("\n"))
    }

    /// A quoted text on one line.
    pub(super) fn title(&mut self) -> Result<String, Diagnostic> {
        Ok(self.text()?.replace('\n', " "))
    }

    /// A quoted text, or else the rest of the line as it stands.
    pub(super) fn line(&mut self) -> Result<String, Diagnostic> {
        let Some(rest) = self.take(Token::line_value).pop() else { return self.title() };
        limits::TEXT.check(rest.text().len(), &rest.span())?;
        Ok(printable(rest.text().trim()))
    }

    pub(super) fn word(&mut self, wanted: &str, is_valid: impl Fn(&str) -> bool) -> Result<String, Diagnostic> {
        let value = self.take(Token::word_value).pop();
        value.as_ref().map(|value| value.text().to_lowercase()).filter(|typed| is_valid(typed)).ok_or_else(|| {
            let at = value.map_or(self.cursor.at..self.cursor.at, |value| value.span());
            Diagnostic::error(at, format!("`{}` takes {wanted}", self.word))
        })
    }

    pub(super) fn one_of(&mut self, choices: &[&str]) -> Result<String, Diagnostic> {
        let typed = if self.cursor.line_goes_on() { self.cursor.peek().text } else { "" };
        let mut words: Vec<String> = choices.iter().map(|word| format!("`{word}`")).collect();
        let last = words.pop().unwrap_or_default();
        self.word(&format!("{} or {last}", words.join(", ")), |typed| choices.contains(&typed)).map_err(|error| {
            error.maybe_hint(did_you_mean(typed, choices.iter().copied())).maybe_hint(meant_setting(self.word, typed))
        })
    }

    pub(super) fn count(&mut self, least: usize) -> Result<String, Diagnostic> {
        let is_valid = |typed: &str| typed.parse().is_ok_and(|count: usize| (least..1_000_000).contains(&count));
        self.word(&format!("a whole number from {least} to 999999"), is_valid)
    }

    /// `at` is the place of the keyword.
    pub(super) fn format(&mut self, at: Span) -> Result<(), Diagnostic> {
        let version = self.word("a whole number", |typed| typed.parse::<u64>().is_ok())?.parse().unwrap_or_default();
        FORMATS.check(version).map_err(|message| Diagnostic::error(at.start..self.cursor.at, message))
    }

    /// The place of a state's name.
    pub(super) fn state(&mut self) -> Result<Span, Diagnostic> {
        if self.cursor.line_goes_on() && self.cursor.looks_at(&[""]) {
            return Ok(self.cursor.advance().span);
        }
        Err(Diagnostic::error(self.cursor.at..self.cursor.at, format!("`{}` takes a state", self.word)))
    }

    /// The place of all that stands between a pair of braces.
    pub(super) fn braced(&mut self) -> Result<Span, Diagnostic> {
        let opener = self.cursor.peek().span;
        if !self.cursor.eat("{") {
            let error = self.cursor.expected("`{` to open a text proof");
            return Err(error.maybe_hint(self.cursor.looks_at(&[""]).then(|| meant_setting(self.word, "")).flatten()));
        }
        let mut depth = 0_usize;
        loop {
            let next = self.cursor.advance();
            match next.text {
                "" => return Err(Diagnostic::error(opener, "this `{` is never closed")),
                "}" if depth == 0 => return Ok(opener.end..next.span.start),
                "}" => depth -= 1,
                "{" => depth += 1,
                _ => {}
            }
        }
    }

    /// The parts of a list, which is followed by nothing that should have been in it.
    fn list(&mut self, rule: Token, keywords: &Keywords, example: &str) -> Result<Vec<Piece<'a>>, Diagnostic> {
        let (parts, after) = (self.take(rule), &*self.cursor);
        let (next, hint) = (after.peek(), format!("write it as in `{} {example}`", self.word));
        if parts.is_empty() {
            return Err(after.expected("a list of names").hint(hint));
        }
        if next.kind == Token::name && after.line_goes_on() && !keywords.has(next.text) {
            return Err(after.expected("`,`").hint(hint));
        }
        Ok(parts)
    }

    pub(super) fn names(&mut self, keywords: &Keywords, example: &str) -> Result<Vec<String>, Diagnostic> {
        let (parts, text) = (self.list(Token::list_value, keywords, example)?, self.cursor.text);
        let lists = parts.iter().filter(|part| matches!(part.kind(), Token::bare_list | Token::name_list));
        let name = |at: Span| limits::NAME.check(at.len(), &at).map(|()| unquoted(&text[at]).into_owned());
        let names = lists.flat_map(|list| list_items(text, list.span())).map(name);
        Ok(names.collect::<Result<IndexSet<String>, _>>()?.into_iter().collect())
    }

    pub(super) fn operators(&mut self, keywords: &Keywords) -> Result<Repertoire, Diagnostic> {
        let symbol = |part: &Piece| {
            Some(match part.kind() {
                Token::not => Ok(Symbol::Not),
                Token::and => Ok(Symbol::And),
                Token::or => Ok(Symbol::Or),
                Token::implies => Ok(Symbol::Implies),
                Token::iff => Ok(Symbol::Iff),
                Token::name => Operator::named(part.text()).map(Symbol::Temporal).ok_or_else(|| {
                    let all = Operator::ALL.map(Operator::name).join(", ");
                    Diagnostic::error(
                        part.span(),
                        format!("{} is not a temporal operator or a connective", cited(part.text())),
                    )
                    .hint(format!("they are {all}, and !, &, |, -> and <->"))
                }),
                _ => return None,
            })
        };
        let parts = self.list(Token::symbol_value, keywords, "EX, EU, EG")?;
        Ok(Repertoire(parts.iter().filter_map(symbol).collect::<Result<IndexSet<Symbol>, _>>()?.into_iter().collect()))
    }

    /// One or more of the choices, on one line.
    pub(super) fn some_of(&mut self, choices: &[&str]) -> Result<Vec<String>, Diagnostic> {
        let mut words = vec![self.one_of(choices)?];
        loop {
            let mut ahead = self.cursor.clone();
            ahead.eat(",");
            if !ahead.line_goes_on() || !choices.contains(&ahead.peek().text.to_lowercase().as_str()) {
                return Ok(words);
            }
            *self.cursor = ahead;
            words.push(self.one_of(choices)?);
        }
    }
}

/// The hint for a `word` of plain English, with the `next` one, that stands where we have another keyword.
pub(super) fn meant_setting(word: &str, next: &str) -> Option<String> {
    let meant = match (word, next.to_lowercase().as_str()) {
        ("disprove" | "falsify" | "disproof" | "refutation" | "counterexample", _) => "refute",
        ("show" | "verify" | "proof", _) => "prove",
        ("check" | "determine", _) => "decide",
        ("hint" | "hints" | "help", "off" | "no" | "none" | "false" | "0") => "help none",
        ("hint" | "hints" | "help", "on" | "yes" | "all" | "full" | "true") => "help full",
        _ => return None,
    };
    Some(format!("did you mean `{meant}`?"))
}
