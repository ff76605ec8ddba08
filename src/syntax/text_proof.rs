//! Proofs as text: the conclusion first, with its premises indented under it.

mod condition;
mod line;
mod margin;

pub(crate) use condition::{Fact, WrittenCondition};
use line::LineReader;
pub(crate) use line::WrittenLine;
use margin::{Layout, Margin};

use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::foreign::{TURNSTILES, TextKind};
use super::json::Formats;
use super::limits;
use super::premises::normalise;
use super::report::Report;
use super::source::Source;
use super::vocabulary::Vocabulary;

const FORMATS: Formats = Formats { newest: 1 };

/// A proof as it was read, with at least one line. Nothing about it is known to be right.
#[derive(Default)]
pub(crate) struct TextProof {
    /// The exercise that a line above the proof names.
    pub(crate) exercise: Option<String>,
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
        check_kind(&source.text).map_err(|error| vec![error])?;
        let (mut proof, mut reader, mut margins) = (Self::default(), LineReader::new(vocabulary), Vec::new());
        let mut rest = Cursor::new(&source.text);
        while !rest.at_end() && !reader.report.is_full() {
            let first = rest.peek().span;
            rest.at = first.start;
            rest.skip_line();
            let mut line = Cursor { text: &source.text[..rest.at], at: first.start };
            if margins.is_empty() && proof.take_header(line.clone(), &mut reader.report) {
                continue;
            }
            reader.report.require(limits::LINES.check(margins.len() + 1, &first));
            let (margin, read) = (Margin::take(&mut line), reader.read(line));
            let Some((written, mut condition)) = reader.report.keep(read) else { continue };
            if let Some(condition) = condition.as_mut().filter(|_| written.is_some()) {
                condition.owner = Some(proof.lines.len());
            }
            margins.push((margin, written.is_some()));
            proof.lines.extend(written);
            proof.conditions.extend(condition);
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
        if errors.is_empty() { Ok(Self { notes, ..proof.nested(&margins) }) } else { Err(errors) }
    }

    fn take_header(&mut self, mut line: Cursor, report: &mut Report) -> bool {
        let [word, value, ..] = &line.take_all(Token::proof_header)[..] else { return false };
        if word.text().eq_ignore_ascii_case("exercise") {
            self.exercise = Some(value.name().into_owned());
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
    fn nested(mut self, margins: &[(Margin, bool)]) -> Self {
        let Layout { places, ragged } = Layout::of(margins);
        let mut conditions = self.conditions.iter_mut().filter(|condition| condition.owner.is_none());
        let mut position = 0;
        for ((_, has_sequent), (indent, above)) in margins.iter().zip(places) {
            if *has_sequent {
                self.lines[position].indent = indent;
                above.inspect(|&above| self.lines[above].premises.push(position));
                position += 1;
            } else if let Some(condition) = conditions.next() {
                condition.owner = above;
            }
        }
        Self { ragged, ..self }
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
