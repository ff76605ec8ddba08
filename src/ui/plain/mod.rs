//! The tutor as a line dialogue with no escape codes, for screen readers and scripts.

mod input;
mod speaking;

use std::io::{self, IsTerminal, StdoutLock, Write};

use input::{Input, Lines};

use crate::app::{App, Command, Effect, Fingerprint};
use crate::host::editor;
use crate::host::waiting::Waiter;
use crate::syntax::{has_turnstile, printable};

/// Runs until `quit`, a signal or the end of the input.
pub(crate) fn run(app: &mut App) -> io::Result<()> {
    let mut dialogue = Dialogue::open(app)?;
    let mut lines = Lines::new(io::BufReader::new(io::stdin()));
    let mut waiter = Waiter::new(move || lines.next())?;
    loop {
        let input = waiter.next()?;
        let flow = match (dialogue.look_round()?, input) {
            (Flow::End, _) => Flow::End,
            (_, Some(Input::End)) => dialogue.end_text().map(|()| Flow::End)?,
            (_, Some(Input::Line(line))) if line.trim_start().starts_with('#') => dialogue.prompt()?,
            (_, Some(Input::Line(line))) => dialogue.take(line)?,
            (_, Some(Input::TooLong)) => dialogue.refuse("That line is too long.")?,
            (_, None) => Flow::GoOn,
        };
        if flow == Flow::End {
            return Ok(());
        }
    }
}

#[derive(PartialEq, Eq)]
enum Flow {
    GoOn,
    End,
}

/// What is said when: only what is new since the tutor last spoke.
struct Dialogue<'a> {
    app: &'a mut App,
    out: StdoutLock<'static>,
    /// Whether a person at a terminal is typing.
    prompts: bool,
    /// The scene that was last introduced, the model and its tree as they were last read out, and what was last asked.
    scene: Option<Fingerprint>,
    model: String,
    unfolded: String,
    request: Option<Fingerprint>,
    /// The lines so far of a long text.
    text: Vec<String>,
}

impl<'a> Dialogue<'a> {
    fn open(app: &'a mut App) -> io::Result<Self> {
        let (out, prompts) = (io::stdout().lock(), io::stdin().is_terminal());
        let mut dialogue = Self {
            app,
            out,
            prompts,
            scene: None,
            model: String::new(),
            unfolded: String::new(),
            request: None,
            text: Vec::new(),
        };
        dialogue.say("ctl-tutor. Type help for the commands, or quit to leave.")?;
        dialogue.react(vec![Effect::Announce])?;
        Ok(dialogue)
    }

    /// Tells of a file that has changed, and ends the dialogue after a signal.
    fn look_round(&mut self) -> io::Result<Flow> {
        self.app.poll().map_or(Ok(Flow::GoOn), |effects| self.react(effects))
    }

    /// Where a long text is asked for, sequents are collected up to the first line that is none.
    fn take(&mut self, line: String) -> io::Result<Flow> {
        if has_turnstile(&line)
            && !line.starts_with(':')
            && !line.starts_with("answer ")
            && self.app.view().field.is_some_and(|field| field.is_long)
        {
            self.text.push(line);
            return self.prompt();
        }
        let is_end_alone = !self.text.is_empty() && line.trim().is_empty();
        self.end_text()?;
        if is_end_alone { Ok(Flow::GoOn) } else { self.send(Command::Typed(line)) }
    }

    fn end_text(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.text).join("\n") {
            text if text.is_empty() => Ok(()),
            text => self.send(Command::Answer(text)).map(drop),
        }
    }

    fn send(&mut self, command: Command) -> io::Result<Flow> {
        let effects = self.app.handle(command);
        self.react(effects)
    }

    fn refuse(&mut self, why: &str) -> io::Result<Flow> {
        self.say(why)?;
        self.prompt()
    }

    fn react(&mut self, effects: Vec<Effect>) -> io::Result<Flow> {
        if effects.contains(&Effect::Quit) {
            return Ok(Flow::End);
        }
        if let Some(Effect::Edit(text)) = effects.iter().find(|effect| matches!(effect, Effect::Edit(_))) {
            return match editor::edit(text) {
                Ok(edited) => self.send(Command::Edited(edited)),
                Err(error) => self.refuse(&error.to_string()),
            };
        }
        let (view, notation) = (self.app.view(), self.app.notation());
        let mut texts = Vec::new();
        let is_arrival = self.scene.replace(view.scene) != Some(view.scene);
        if is_arrival {
            texts.push(speaking::introduction(&view, notation));
        }
        let model = view.model.as_ref().map(speaking::model).unwrap_or_default();
        if model != self.model {
            texts.push(model.clone());
            self.model = model;
        }
        texts.extend(is_arrival.then(|| speaking::exhibits(&view, notation)));
        let arrival = texts.len();
        for effect in &effects {
            texts.push(match effect {
                Effect::Announce => speaking::message(&view),
                Effect::Narrate(reasons) => reasons.join("\n"),
                Effect::Read(page) => speaking::page(page, notation),
                Effect::Show(display) => speaking::display(*display, &view, notation),
                Effect::Edit(_) | Effect::Quit => String::new(),
            });
        }
        let unfolded =
            view.unfolded.as_ref().map(|unfolded| speaking::unfolded(unfolded, notation)).unwrap_or_default();
        if unfolded != self.unfolded {
            texts.push(unfolded.clone());
            self.unfolded = unfolded;
        }
        // After a line that drew no reply, what is asked is said again.
        let is_new = self.request.replace(view.menu.identity) != Some(view.menu.identity);
        if is_new || texts[arrival..].iter().all(String::is_empty) {
            texts.push(speaking::request(&view));
        }
        texts.iter().try_for_each(|text| self.say(text))?;
        self.prompt()
    }

    fn prompt(&mut self) -> io::Result<Flow> {
        self.out.write_all(if self.prompts { b"> " } else { b"" })?;
        self.out.flush().map(|()| Flow::GoOn)
    }

    fn say(&mut self, text: &str) -> io::Result<()> {
        text.lines().try_for_each(|line| writeln!(self.out, "{}", printable(&self.app.notation().prose(line))))
    }
}
