//! `hand-in`: prints a student's saved work.

use std::path::PathBuf;
use std::rc::Rc;

use super::Global;
use super::io::{self, Content, Exit, Failure};
use crate::app::{Notebook, collect_hand_in, others_work};
use crate::classroom::hand_in::HandIn;
use crate::host::Machine;
use crate::syntax::plural;

/// Print your saved work on a file as one JSON document, for your teacher or another machine
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ctl-tutor hand-in week5.ctl --student \"Ada Lovelace\" -o ada.json")]
pub(super) struct Args {
    /// The exercise file or lab file that you worked on
    file: PathBuf,
    /// Your name or id; if the file has variants, the one that you gave the tutor
    #[arg(long, value_name = "NAME")]
    student: String,
    /// Hand in only this exercise
    #[arg(short, long, value_name = "NAME")]
    exercise: Option<String>,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    match HandIn::check_name(&args.student).map_err(Failure::new) {
        // Release 1 let students work under the placeholder, and in a variant that work fits no other name.
        Err(failure) if HandIn::is_placeholder(&args.student) && !global.force => {
            return Err(failure.hint("if your work is already saved under that name, --force hands it in"));
        }
        Err(failure) if !HandIn::is_placeholder(&args.student) => return Err(failure),
        _ => {}
    }
    let original = io::load(global, &args.file)?;
    if original.marked_items().next().is_none() {
        return Err(Failure::new(format!("{} has no exercises to hand in", args.file.display())));
    }
    let mut notebook = Notebook::new(Rc::new(Machine::new()));
    let file = notebook.turn_to(&args.file, &original, Some(&args.student));
    let only = args.exercise.as_ref().map(|name| io::named_item(&file, name)).transpose()?;
    let mut hand_in = collect_hand_in(&args.student, &file, &mut notebook);
    let left_out = only.map_or(0, |only| hand_in.keep_only(&only.name));
    notebook.take_notices().iter().for_each(|notice| io::say(notice));
    let document = hand_in.write();
    HandIn::check_size(document.len()).map_err(Failure::new)?;
    io::emit_as(global, &document, Content::Json, &[])?;
    io::say(&hand_in.summary());
    if let Some(warning) = others_work(&hand_in, &file, &mut notebook) {
        io::say(&format!("warning: {warning}\n  hint: two people on one account each need their own CTL_TUTOR_HOME"));
    }
    if left_out > 0 {
        io::say(&format!(
            "warning: this leaves out your work on {}, and your teacher may count only one of your hand-ins",
            plural(left_out, "other exercise")
        ));
    }
    if hand_in.is_blank() {
        io::say("warning: no saved work was found, so this hand-in would earn no points");
        if file.heading.variants.is_some() {
            io::say("  hint: each name has its own variant; give exactly the name that you gave the tutor");
        }
        io::say("  hint: work is saved on the machine where you did it, under CTL_TUTOR_HOME if that was set");
    }
    Ok(Exit::Yes)
}
