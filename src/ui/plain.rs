//! The tutor as a line dialogue with no escape codes, for screen readers and scripts.

use std::io::{self, BufRead, Read, Write};

use rustc_hash::FxHashSet;

use super::{pages, scene};
use crate::classroom::session::{Place, Question, Response, Session, Show};
use crate::kernel::Rule;
use crate::logic::Model;
use crate::render::ink::plain_text;
use crate::render::picture::ModelView;
use crate::render::schema::schema;
use crate::render::{rule_sheet, tree};
use crate::syntax::{Source, model_rows, plural, printable};
use crate::tutor::{Page, Reply, Stage};

/// A longer line is refused.
const LONGEST_LINE: u64 = 2 << 20;
/// How much of a model, a proof or a list of successors is printed at once.
const MOST_ROWS: usize = 60;

struct Dialogue<'a, W> {
    session: &'a mut Session,
    out: W,
    /// The last reply, whose path is marked when the model is drawn.
    reply: Reply,
    /// What was last said on arriving somewhere, the model read out, and what was last asked. None is repeated.
    introduction: String,
    model: String,
    request: String,
}

/// Runs until `quit` or the end of the input. `prompts` is for a person at a terminal.
pub(crate) fn run(
    session: &mut Session,
    greeting: Reply,
    mut input: impl BufRead,
    out: impl Write,
    prompts: bool,
) -> io::Result<()> {
    let mut dialogue = Dialogue {
        session,
        out,
        reply: Reply::default(),
        introduction: String::new(),
        model: String::new(),
        request: String::new(),
    };
    dialogue.say("ctl-tutor. Type help for the commands, or quit to leave.")?;
    dialogue.tell(greeting)?;
    loop {
        dialogue.out.write_all(if prompts { b"> " } else { b"" })?;
        dialogue.out.flush()?;
        let mut bytes = Vec::new();
        if input.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(());
        }
        if bytes.len() as u64 == LONGEST_LINE {
            input.skip_until(b'\n')?;
            dialogue.say("That line is too long.")?;
            continue;
        }
        if let Some(reply) = dialogue.session.poll() {
            dialogue.tell(reply)?;
        }
        let line = Source::decode("", bytes).map_or_else(|_| "\u{FFFD}".to_owned(), |source| source.text);
        if line.trim_start().starts_with('#') {
            continue;
        }
        if ["list", "home", "exercises", "lesson"].contains(&line.trim()) {
            dialogue.introduction.clear();
        }
        // A number picks that line of the menu, unless it is the name of a state.
        let numbered =
            line.trim().parse::<usize>().ok().filter(|_| {
                matches!(dialogue.session.stage(), Some(Stage::Deciding | Stage::Proving | Stage::Complete))
            });
        let picked =
            numbered.and_then(|number| dialogue.session.menu().choices.into_iter().nth(number.checked_sub(1)?));
        match dialogue.session.enter(picked.as_ref().map_or(&line, |choice| &choice.typed)) {
            Response::Quit => return Ok(()),
            Response::Show(show) => dialogue.show(show)?,
            Response::Reply(reply) => dialogue.tell(reply)?,
        }
    }
}

impl<W: Write> Dialogue<'_, W> {
    fn say(&mut self, text: &str) -> io::Result<()> {
        text.lines().try_for_each(|line| writeln!(self.out, "{}", printable(&self.session.notation.prose(line))))
    }

    fn page(&mut self, page: &Page) -> io::Result<()> {
        self.say(&page_text(page))
    }

    fn tell(&mut self, reply: Reply) -> io::Result<()> {
        let (introduction, model) = (self.introduction(), self.model());
        if introduction != self.introduction || model != self.model {
            self.say(&introduction)?;
            if model != self.model {
                self.say(&model)?;
            }
            self.model = model;
            (self.introduction, self.request) = (introduction, String::new());
        }
        let request = self.request();
        let is_news = request != self.request;
        if is_news {
            let reasons = self.session.attempt_mut().map(|attempt| attempt.narration()).unwrap_or_default();
            self.say(&reasons.join("\n"))?;
        }
        self.say(&reply.text)?;
        reply.page.iter().try_for_each(|page| self.page(page))?;
        if is_news || reply.text.is_empty() && reply.page.is_none() {
            self.say(&request)?;
        }
        (self.request, self.reply) = (request, reply);
        Ok(())
    }

    /// What to say on arriving where the student is.
    fn introduction(&self) -> String {
        let session = &*self.session;
        match &session.place {
            _ if session.question() == Some(Question::Name) => self.introduction.clone(),
            Place::Home => self.list(),
            Place::Lesson { section, .. } => session.lesson_page(*section).as_ref().map(page_text).unwrap_or_default(),
            Place::Explore(_) => "\nExploring.".to_owned(),
            Place::Attempt(open) => {
                let exercise = open.attempt.exercise();
                let text = exercise.text.as_ref().map(|text| format!("\n{text}")).unwrap_or_default();
                format!("\nExercise: {}\n{}{text}", exercise.heading(), scene::task(exercise))
            }
        }
    }

    fn model(&self) -> String {
        let describe = |model: &Model| {
            format!("The model has {}:\n{}", plural(model.state_count(), "state"), model_rows(model, MOST_ROWS))
        };
        scene::model(self.session).map(|model| describe(model)).unwrap_or_default()
    }

    fn list(&self) -> String {
        let shelf = &self.session.shelf;
        let (solved, count) = shelf.score(None);
        let mut lines = vec![format!("\n{}: {solved} of {count} solved", shelf.title())];
        lines.extend(shelf.introduction().map(str::to_owned));
        for (at, listed) in shelf.listed.iter().enumerate() {
            if shelf.opens_chapter(at) {
                lines.push(format!("Chapter {}: {}", listed.section + 1, shelf.sections[listed.section].title));
            }
            let exercise = shelf.exercise(at);
            let standing =
                Some(listed.standing.words()).filter(|words| !words.is_empty()).map(|words| format!(" ({words})"));
            lines.push(format!(
                "{:>4}. {}: {}{}",
                at + 1,
                exercise.name,
                exercise.title.clone().unwrap_or_else(|| scene::task(exercise)),
                standing.unwrap_or_default()
            ));
        }
        lines.join("\n")
    }

    /// What is asked now, and the lines that answer it.
    fn request(&self) -> String {
        let session = &*self.session;
        let (menu, question) = (session.menu(), session.question());
        let (title, choices) = match &session.place {
            Place::Home if question.is_none() => {
                ("Type open and an exercise's name or number, or one of these:".to_owned(), session.home_choices())
            }
            Place::Lesson { .. } => ("Type continue to go on to the exercises.".to_owned(), Vec::new()),
            _ => (menu.title, menu.choices),
        };
        let progress = session
            .attempt()
            .filter(|attempt| attempt.stage() != Stage::Complete)
            .map(scene::progress)
            .filter(|progress| !progress.is_empty());
        let mut lines =
            vec![title + &progress.map(|progress| format!("   ({})", progress.replace(" ·", ","))).unwrap_or_default()];
        lines.extend(question.map(|question| session.advice(question)));
        for choice in choices.iter().take(MOST_ROWS) {
            let meaning = [choice.label.as_str(), &choice.detail]
                .into_iter()
                .filter(|part| !part.is_empty() && !part.eq_ignore_ascii_case(&choice.typed));
            lines.push(
                format!("  {}: {}", choice.typed, meaning.collect::<Vec<_>>().join(", "))
                    .trim_end_matches([':', ' '])
                    .to_owned(),
            );
        }
        lines.join("\n")
    }

    fn show(&mut self, show: Show) -> io::Result<()> {
        let (session, folded) = (&*self.session, FxHashSet::default());
        let view = || {
            scene::model(session)
                .map(|model| (ModelView::new(model.clone(), session.notation), scene::marks(session, &self.reply)))
        };
        let text = match show {
            Show::Help => Some(page_text(&Page { title: "Commands".into(), body: pages::commands() })),
            Show::Rules => Some(Rule::ALL.iter().fold(rule_sheet::KEY.to_owned(), |sheet, &rule| {
                format!("{sheet}\n  {rule}: {}", schema(rule).in_a_line())
            })),
            Show::Message => Some(self.reply.text.clone()),
            Show::Task => pages::task(session).as_ref().map(page_text),
            Show::Model | Show::Table => view().map(|(view, marks)| {
                let picture =
                    if show == Show::Model { view.picture(&marks, 80, 32) } else { view.table(&marks, 100, MOST_ROWS) };
                plain_text(&picture.rows) + &plain_text(&[view.legend(&marks)])
            }),
            Show::Outline | Show::Tree => scene::tree(session, &folded).map(|view| {
                let printed =
                    if show == Show::Tree { tree::printed(view.proof, session.notation, 1 << 16) } else { None };
                printed.unwrap_or_else(|| tree::numbered_outline(view, MOST_ROWS))
            }),
        };
        self.say(text.as_deref().unwrap_or("There is nothing of that kind to show yet."))
    }
}

/// Paragraphs stay on one line each, which a screen reader reads best.
fn page_text(page: &Page) -> String {
    format!(
        "\n{}\n{}",
        page.title,
        page.body.replace("\n    ", "\n  ").replacen("    ", "  ", usize::from(page.body.starts_with("    ")))
    )
}
