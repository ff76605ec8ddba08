//! Proofs as text: the conclusion first, with its premises indented under it.

mod condition;
mod line;
mod margin;
mod surroundings;

pub(crate) use condition::{Fact, WrittenCondition};
use line::LineReader;
pub(crate) use line::WrittenLine;
use margin::{Layout, Margin};
use surroundings::{Unread, without_markup};

use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::foreign::{TURNSTILES, TextKind};
use super::json::Formats;
use super::limits;
use super::premises::normalise;
use super::report::Report;
use super::sequent::{has_turnstile, take_head};
use super::source::Source;
use super::vocabulary::Vocabulary;

const FORMATS: Formats = Formats { newest: 1 };
/// How far down a proof may begin, and by how many the lines without a step may outnumber those with one.
const MOST_LINES_ABOVE: usize = 100;
const MOST_UNREAD: usize = 200;

/// A proof as it was read, with at least one line. Nothing about it is known to be right.
#[derive(Default)]
pub(crate) struct TextProof {
    /// The exercise that a line above the proof names.
    pub(crate) exercise: Option<String>,
    /// Whether that line may just as well be a heading, such as `Exercise 2`.
    pub(crate) may_be_heading: bool,
    /// The lines that have a sequent.
    pub(crate) lines: Vec<WrittenLine>,
    pub(crate) conditions: Vec<WrittenCondition>,
    /// Why the indentation makes no tree of the lines, if it does not. Only the rules can tell which one was meant.
    pub(crate) ragged: Option<Diagnostic>,
    /// How glued words were read, and premises that are not in normal form.
    pub(crate) notes: Vec<Diagnostic>,
}

impl TextProof {
    /// Reads a proof that a person wrote about these atoms.
    pub(crate) fn read_over(source: &Source, vocabulary: &Vocabulary) -> Result<Self, Vec<Diagnostic>> {
        let text = without_markup(&source.text);
        if !text.lines().take(MOST_LINES_ABOVE).any(starts_with_a_sequent) {
            check_kind(&source.text).map_err(|error| vec![error])?;
        }
        let (mut proof, mut reader, mut margins) = (Self::default(), LineReader::new(vocabulary), Vec::new());
        let (mut rest, mut unread, mut root_column) = (Cursor::new(&text), Vec::new(), None);
        while !rest.at_end() && !reader.report.is_full() && unread.len() < MOST_UNREAD + proof.lines.len() {
            let first = rest.peek().span;
            rest.at = first.start;
            rest.skip_line();
            let mut line = Cursor { text: &text[..rest.at], at: first.start };
            if margins.is_empty() && proof.take_header(line.clone(), &mut reader.report) {
                continue;
            }
            reader.report.require(limits::LINES.check(margins.len() + 1, &first));
            let margin = Margin::take(&mut line);
            let (written, mut condition) = match reader.read(line.clone()) {
                Ok(read) => read,
                Err(error) => {
                    let is_indented = root_column.is_some_and(|root| margin.column > root);
                    unread.push(Unread { line, error, after: proof.lines.len(), is_indented });
                    continue;
                }
            };
            root_column = root_column.or(written.as_ref().map(|_| margin.column));
            if let Some(condition) = condition.as_mut().filter(|_| written.is_some()) {
                condition.owner = Some(proof.lines.len());
            }
            margins.push((margin, written.is_some()));
            proof.lines.extend(written);
            proof.conditions.extend(condition);
        }
        unread.into_iter().for_each(|line| reader.report.add(line.verdict(proof.lines.len())));
        if !rest.at_end() && !reader.report.has_errors() {
            reader.report.add(Diagnostic::error(rest.peek().span, "too many lines above this one have no step"));
        }
        if proof.lines.is_empty() && !reader.report.has_errors() {
            reader.report.add(Diagnostic::file_error("this proof has no lines"));
        }
        let (errors, mut notes): (Vec<_>, Vec<_>) = reader.report.sorted().into_iter().partition(Diagnostic::is_error);
        let mut said = rustc_hash::FxHashSet::default();
        notes.retain(|note| said.insert(note.message.clone()));
        if let [root, premises @ ..] = &mut proof.lines[..] {
            notes.extend(normalise(premises.iter_mut().map(|line| &mut line.sequent), &root.sequent.formula));
        }
        notes.extend(proof.lines.iter().find_map(|line| line.sequent.own_tag_note(&source.text)));
        if errors.is_empty() { Ok(Self { notes, ..proof.nested(&margins, &source.text) }) } else { Err(errors) }
    }

    fn take_header(&mut self, mut line: Cursor, report: &mut Report) -> bool {
        let [word, value, ..] = &line.take_all(Token::proof_header)[..] else { return false };
        if word.text().eq_ignore_ascii_case("exercise") {
            (self.exercise, self.may_be_heading) = (Some(value.name().into_owned()), word.text() != "exercise");
        } else if let Err(message) = value
            .text()
            .parse()
            .map_err(|_| "`format` takes a whole number".to_owned())
            .and_then(|version| FORMATS.check(version))
        {
            report.stop(Diagnostic::error(value.span(), message));
        }
        true
    }

    /// With each line and each side condition put under the line that its indentation says.
    fn nested(mut self, margins: &[(Margin, bool)], text: &str) -> Self {
        let Layout { places, ragged } = Layout::of(margins);
        let mut conditions = self.conditions.iter_mut().filter(|condition| condition.owner.is_none());
        let mut position = 0;
        for ((_, has_sequent), (indent, above)) in margins.iter().zip(places) {
            if *has_sequent {
                self.lines[position].indent = indent;
                if let Some(above) = above {
                    self.lines[above].premises.push(position);
                    if self.lines[position].sequent.own_tag_note(text).is_some() {
                        let conclusion = &self.lines[above].sequent;
                        self.lines[position].sequent.above =
                            [std::slice::from_ref(&conclusion.tag), &conclusion.above].concat();
                    }
                }
                position += 1;
            } else if let Some(condition) = conditions.next() {
                condition.owner = above;
            }
        }
        Self { ragged, ..self }
    }
}

fn starts_with_a_sequent(line: &str) -> bool {
    let mut line = Cursor { text: line, at: line.len() - line.trim_start().len() };
    has_turnstile(line.text) && {
        Margin::take(&mut line);
        take_head(&mut line).is_ok()
    }
}

fn check_kind(text: &str) -> Result<(), Diagnostic> {
    match TextKind::of(text) {
        TextKind::Unknown if !text.contains(TURNSTILES) => {
            Err(Diagnostic::file_error("this is not a proof: it has no sequent")
                .hint("a line of a proof looks like `s0 |- EF p  by EF1`"))
        }
        TextKind::TextProof | TextKind::Unknown => Ok(()),
        // Only the braces tell an exercise file from a proof with a header and a faulty first line.
        TextKind::ExerciseFile if !text.contains('{') => Ok(()),
        other => Err(Diagnostic::file_error(other.is_not("a proof"))),
    }
}
