//! Finds what an author has marked in a text: names between backticks, and formulas between dollars.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marks {
    Backticks,
    Dollars,
}

/// A part of a text. The parts as they are written make up the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch<'a> {
    pub(crate) mark: Option<Marks>,
    pub(crate) written: &'a str,
    /// Without the marks.
    pub(crate) inner: &'a str,
}

impl Stretch<'_> {
    /// The same marks around another text.
    pub(crate) fn around(&self, inner: &str) -> String {
        let mark = &self.written[..(self.written.len() - self.inner.len()) / 2];
        format!("{mark}{inner}{mark}")
    }
}

pub(crate) fn stretches(text: &str) -> Vec<Stretch<'_>> {
    let plain = |written| Stretch { mark: None, written, inner: written };
    let (mut stretches, mut done) = (Vec::new(), 0);
    for (at, sign) in text.match_indices(['`', '$']) {
        let (before, rest) = text.split_at(at);
        let marked = match sign {
            _ if at < done => None,
            "`" => in_backticks(rest),
            _ => in_dollars(before, rest),
        };
        if let Some(marked) = marked {
            stretches.extend([plain(&text[done..at]), marked]);
            done = at + marked.written.len();
        }
    }
    stretches.push(plain(&text[done..]));
    stretches.retain(|stretch| !stretch.written.is_empty());
    stretches
}

fn in_backticks(rest: &str) -> Option<Stretch<'_>> {
    let (inner, _) = rest[1..].split_once('`')?;
    Some(Stretch { mark: Some(Marks::Backticks), written: &rest[..inner.len() + 2], inner })
}

/// A pair of `$` or `$$` on one line. The signs of prices are told from it by the digits and spaces beside them:
/// `$5 or $10`, `$5-$10`, `5$ or 10$`, `5 $ or 10 $`.
fn in_dollars<'a>(before: &str, rest: &'a str) -> Option<Stretch<'a>> {
    let mark = if rest.starts_with("$$") { "$$" } else { "$" };
    let inner = &rest[mark.len()..];
    let inner = &inner[..inner.find(['$', '`', '\n'])?];
    let after = rest[mark.len() + inner.len()..].strip_prefix(mark)?;
    let is_digit = |letter: char| letter.is_ascii_digit();
    let is_padded = inner.starts_with(' ');
    let is_price =
        after.starts_with(is_digit) || if is_padded { before.trim_end() } else { before }.ends_with(is_digit);
    let is_escaped = before.ends_with('\\') || inner.ends_with('\\');
    let is_pair = !inner.trim().is_empty() && is_padded == inner.ends_with(' ') && !is_price && !is_escaped;
    is_pair.then(|| Stretch { mark: Some(Marks::Dollars), written: &rest[..rest.len() - after.len()], inner })
}

/// Writes `s_0` and `s_{0}` as `s0`, where that is the name that is known.
pub(crate) fn without_subscripts(math: &str, is_name: impl Fn(&str) -> bool) -> String {
    let (mut plain, mut rest) = (String::new(), math);
    while let Some((before, after)) = rest.split_once('_') {
        let stem = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
        let braced = after.strip_prefix('{').and_then(|inside| inside.split_once('}'));
        let (index, later) = braced
            .unwrap_or_else(|| after.split_at(after.len() - after.trim_start_matches(char::is_alphanumeric).len()));
        let whole = format!("{stem}_{index}");
        let joint = if is_name(&whole) { Some("_") } else { is_name(&format!("{stem}{index}")).then_some("") };
        match joint.filter(|_| !stem.is_empty() && !later.starts_with('_')) {
            Some(joint) => {
                plain.extend([before, joint, index]);
                rest = later;
            }
            None => {
                plain.extend([before, "_"]);
                rest = after;
            }
        }
    }
    plain + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formulas(text: &str) -> Vec<&str> {
        let stretches = stretches(text);
        assert_eq!(stretches.iter().map(|stretch| stretch.around(stretch.inner)).collect::<String>(), text);
        stretches.iter().filter(|stretch| stretch.mark == Some(Marks::Dollars)).map(|stretch| stretch.inner).collect()
    }

    #[test]
    fn a_pair_of_dollars_marks_a_formula() {
        assert_eq!(formulas("$p$, $AG q$ and $ EF r $: $$A[p U q]$$."), ["p", "AG q", " EF r ", "A[p U q]"]);
        assert_eq!(formulas("For $5 you get $AF tea$, or `$x$`."), ["AF tea"]);
    }

    #[test]
    fn other_dollars_stay_text() {
        let prices = ["$5 or $10", "$5-$10", "5$ or 10$", "5$/10$", "5 $ or 10 $ each", "US$ and CA$"];
        for text in prices.into_iter().chain(["$", "$$", "$ $", "a $ sign", r"\$p\$", "$p\nq$", "$a`b`c$"]) {
            assert!(formulas(text).is_empty(), "{text}");
        }
    }

    #[test]
    fn a_subscript_joins_its_name() {
        let joined =
            without_subscripts("s_0 & s_{12} & a_1 & a_{1} & x_y_z", |name| ["s0", "s12", "a_1", "a1"].contains(&name));
        assert_eq!(joined, "s0 & s12 & a_1 & a_1 & x_y_z");
    }
}
