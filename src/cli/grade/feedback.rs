//! `grade --feedback`: writes the pages to a folder or a zip.

use std::path::{Path, PathBuf};
use std::{io, thread};

use super::Progress;
use crate::classroom::grade::Feedback;
use crate::classroom::grade::archive::zipped;
use crate::classroom::overwrite::FEEDBACK_ZIP_COMMENT;
use crate::cli::io::{Failure, is_standard_stream, replace, say, spare_work};
use crate::cli::{Global, STACK};
use crate::host::disk;
use crate::host::replacing::Batch;
use crate::syntax::{plural, printable};

/// Writes the pages, and gives a sentence that says so.
pub(super) fn write(feedback: &Feedback, out: &Path, global: &Global) -> Result<String, Failure> {
    let cannot = |path: &Path, error: io::Error| {
        Failure::new(format!("cannot write {}: {}", path.display(), disk::cause(&error)))
    };
    let progress = Progress::new("Feedback", "pages");
    progress.expect(feedback.names().len());
    let mut pages = feedback.names().iter().zip(made_in_parallel(feedback)).inspect(|_| progress.advance());
    if is_zip(out) {
        zipped(pages, FEEDBACK_ZIP_COMMENT).and_then(|zip| replace(out, &zip)).map_err(|error| cannot(out, error))?;
    } else {
        std::fs::create_dir_all(out).map_err(|error| cannot(out, error))?;
        let (mut batch, unwritten) = (Batch::default(), |(path, error): (PathBuf, _)| cannot(&path, error));
        let added = pages.try_for_each(|(name, page)| {
            let path = out.join(name);
            spare_work(global, &path, &page)?;
            batch.add(path, page.into_bytes()).map_err(unwritten)
        });
        // The pages before one that fails are replaced all the same, so the teacher is told of them in any case.
        let flushed = batch.flush().map_err(unwritten);
        for (count, kept) in batch.kept() {
            say(&format!("note: what {} held is kept {kept}", plural(count, "replaced page")));
        }
        added.and(flushed)?;
    }
    let (own, students) = feedback.names().split_last().map_or(("", 0), |(own, others)| (own, others.len()));
    Ok(printable(&format!("Wrote {} of feedback to {}, and {own} for you.", plural(students, "page"), out.display())))
}

/// The pages in their order, a batch at a time, so that only a few are in memory.
fn made_in_parallel(feedback: &Feedback) -> impl Iterator<Item = String> {
    const PAGES_PER_THREAD: usize = 16;
    let (count, threads) = (feedback.names().len(), thread::available_parallelism().map_or(1, usize::from));
    let make =
        move |first: usize| (first..count).take(PAGES_PER_THREAD).map(|at| feedback.page(at)).collect::<Vec<_>>();
    (0..count).step_by(threads * PAGES_PER_THREAD).flat_map(move |batch| {
        thread::scope(|scope| {
            let start =
                |first| (first, thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || make(first)));
            let started: Vec<_> = (batch..count).step_by(PAGES_PER_THREAD).take(threads).map(start).collect();
            // The pages of a thread that could not be started are made here.
            let finish = |(first, thread): (_, io::Result<thread::ScopedJoinHandle<_>>)| {
                thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(|| make(first))
            };
            started.into_iter().flat_map(finish).collect::<Vec<_>>()
        })
    })
}

/// Refuses at once what would otherwise fail after all the grading.
pub(super) fn check(out: &Path, global: &Global) -> Result<(), Failure> {
    if is_zip(out) {
        return spare_work(global, out, "");
    }
    if is_standard_stream(out) || out.exists() && !out.is_dir() {
        return Err(Failure::new(format!("{} is not a folder", out.display()))
            .hint("give --feedback a folder, or a name that ends in .zip"));
    }
    Ok(())
}

fn is_zip(out: &Path) -> bool {
    out.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip")) && !out.is_dir()
}
