//! Files that the student asks for from inside the tutor: exports and hand-ins.

use std::path::{Path, PathBuf};

use super::Session;
use crate::classroom::hand_in::HandIn;
use crate::exercise::student_key;
use crate::host::disk;
use crate::render::export::{self, DEFAULT_MAX_BYTES, Format, Options};
use crate::syntax::printable;
use crate::tutor::{Reply, Tone};

/// A path as people type it: perhaps in quotes, perhaps under `~`.
fn typed_path(typed: &str) -> PathBuf {
    let typed = typed.trim_matches(['"', '\'']);
    match typed.strip_prefix("~/").zip(etcetera::home_dir().ok()) {
        Some((rest, home)) => home.join(rest),
        None => typed.into(),
    }
}

fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}

impl Session {
    /// Writes a file, but over an existing one only if it is an earlier version of the same thing.
    fn write_for_student(&mut self, path: PathBuf, contents: &str, supersedes: bool, what: &str) -> Reply {
        if path.exists() && !supersedes {
            return Reply::refusal(format!(
                "{} exists already, and is left as it is. Give another name.",
                shown(&path)
            ));
        }
        match std::fs::write(&path, contents) {
            Ok(()) => Reply::new(
                Tone::Success,
                format!("Wrote {what} to {}.", shown(&std::path::absolute(&path).unwrap_or(path))),
            ),
            Err(error) => Reply::refusal(format!("Cannot write {}: {}.", shown(&path), disk::cause(&error))),
        }
    }

    pub(super) fn export(&mut self, typed: &str) -> Reply {
        let Some((attempt, (claim, proof))) =
            self.attempt().and_then(|attempt| Some((attempt, attempt.claim().zip(attempt.proof())?)))
        else {
            return Reply::refusal("There is no proof to export yet.");
        };
        let path = typed_path(typed);
        let Some(format) = path.extension().and_then(|extension| Format::for_extension(&extension.to_string_lossy()))
        else {
            return Reply::refusal(
                "The name's ending chooses the format: .tex, .svg, .html, .txt, .tree or .json. For a LaTeX fragment, end it in .part.tex.",
            );
        };
        let options = Options {
            format,
            notation: self.notation,
            fragment: typed.ends_with(".part.tex"),
            max_bytes: DEFAULT_MAX_BYTES,
        };
        let Some(text) = export::proof(attempt.exercise(), claim, proof, options) else {
            return Reply::refusal("The proof is too large for that format. As .json it takes least room.");
        };
        let export = (attempt.exercise().name.clone(), path.clone());
        let is_own_file = self
            .shelf
            .path()
            .and_then(|own| own.canonicalize().ok())
            .is_some_and(|own| path.canonicalize().is_ok_and(|path| path == own));
        let confirmed = self.exported.contains(&export);
        if !confirmed && !is_own_file {
            self.exported.push(export);
            if path.exists() {
                return Reply::refusal(format!(
                    "{} exists already. Give the same command again to replace it.",
                    shown(&path)
                ));
            }
        }
        let reply = self.write_for_student(path, &text, confirmed, "the proof");
        let boxed = export::boxed_warning(&text).filter(|_| format == Format::Latex && reply.tone == Tone::Success);
        reply.then(Reply::neutral(boxed.unwrap_or_default()))
    }

    pub(super) fn hand_in(&mut self, typed: &str) -> Reply {
        let Some(stem) =
            self.shelf.path().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned())
        else {
            return Reply::refusal("A hand-in holds your work on a teacher's file. Open that with: ctl-tutor FILE");
        };
        let Some(student) = self.student.clone() else {
            self.awaiting_name = Some(super::Command::HandIn(typed.to_owned()));
            return Reply::neutral("A hand-in carries your name or id, as your teacher knows it.");
        };
        let path = if typed.is_empty() { format!("{stem}-hand-in.json").into() } else { typed_path(typed) };
        let document =
            HandIn::collect(&student, &self.shelf.sections[0].file, &mut self.shelf.notebook, &mut self.store);
        let earlier =
            HandIn::in_file(&path).ok().filter(|earlier| student_key(&earlier.student) == student_key(&student));
        if earlier.as_ref().is_some_and(|earlier| earlier.has_more_than(&document)) {
            return Reply::refusal(format!(
                "{} has a finished proof that is not here. `load` it first, or give another name.",
                shown(&path)
            ));
        }
        let supersedes = earlier.is_some();
        let written = self.write_for_student(path, &document.write(), supersedes, &format!("the hand-in of {student}"));
        if written.tone == Tone::Success { written.then(Reply::neutral(document.summary())) } else { written }
    }

    pub(super) fn load(&mut self, typed: &str) -> Reply {
        if self.shelf.is_course() {
            return Reply::refusal("Open the teacher's file first, with: ctl-tutor FILE");
        }
        HandIn::in_file(&typed_path(typed)).map_or_else(Reply::refusal, |document| self.take_in(&document))
    }

    pub(crate) fn take_in(&mut self, document: &HandIn) -> Reply {
        // A variant belongs to one student. Otherwise the name stays, so that nobody hands in as somebody else.
        let differs = self.student.as_ref().is_some_and(|own| student_key(own) != student_key(&document.student));
        let renames = self.student.is_none() || differs && self.shelf.has_variants();
        if renames {
            self.adopt_name(&document.student);
        }
        let whose = match &self.student {
            Some(own) if differs => Reply::new(
                Tone::Warning,
                format!("This hand-in is by {}. You are now working as {own}.", document.student),
            ),
            _ => Reply::default(),
        };
        self.shelf.stock(&mut self.store, self.student.as_deref());
        let summary = document.load_into(&self.shelf.sections[0].file, &mut self.shelf.notebook, &mut self.store);
        let (restocked, waiting) = (self.restock(), self.awaiting_name.take());
        let resumed = waiting.map(|command| self.carry_out(command)).unwrap_or_default();
        whose.then(Reply::neutral(summary)).then(restocked).then(resumed)
    }
}
