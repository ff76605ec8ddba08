//! One tab's sitting: it answers the page's requests, and starts the app afresh when another file is opened.

use std::error::Error;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::files;
use super::host::PageHost;
use super::protocol::{Answer, Call, Frame, Manual, Outcome, Request, TextFile};
use crate::app::{App, Command, Diagram, Library, Opening, Progress, Whereabouts, command_table};
use crate::classroom::hand_in::HandIn;
use crate::logic::Model;
use crate::render::export::geometry::Geometry;
use crate::syntax::{Diagnostic, ReadError, Source};
use crate::ui::keys::BINDINGS;

/// Why a file cannot be used.
type Refusal = Box<dyn Error>;

#[derive(Default)]
pub(super) struct Session {
    host: Rc<PageHost>,
    app: Option<App>,
    is_course: bool,
    drawn: Option<Drawn>,
}

/// The model that was drawn last, since laying one out takes longer than a step may.
struct Drawn {
    model: Arc<Model>,
    is_steady: bool,
    geometry: Option<Geometry>,
}

impl Session {
    /// It fails only if the page has sent something else than a request.
    pub(super) fn answer(&mut self, request: &str, bytes: Vec<u8>) -> serde_json::Result<String> {
        let Request { now, changes, call } = serde_json::from_str(request)?;
        self.host.now.set(now);
        self.host.catch_up(changes);
        let outcome = self.call(call, bytes).unwrap_or_else(|refusal| Outcome::Refused(refusal.to_string()));
        self.host.picked.take();

        let app = self.app.as_ref().filter(|_| matches!(outcome, Outcome::Effects(_) | Outcome::Opened(_)));
        let frame = app.map(|app| {
            let view = app.view();
            let geometry = view.model.as_ref().and_then(|diagram| geometry(&mut self.drawn, diagram));
            Frame { view, geometry, whereabouts: app.whereabouts() }
        });
        let (changes, downloads) = (self.host.changes.take(), self.host.downloads.take());
        serde_json::to_string(&Answer { outcome, frame, changes, downloads })
    }

    fn call(&mut self, call: Call, bytes: Vec<u8>) -> Result<Outcome, Refusal> {
        Ok(match call {
            Call::Start { name: None, whereabouts } => {
                self.start(Library::course, Vec::new(), whereabouts)?;
                self.is_course = true;
                Outcome::Opened(None)
            }
            Call::Start { name: Some(name), whereabouts } => {
                self.open(&name, Source::decode(&name, bytes)?, whereabouts)?
            }
            Call::Command(command) => self.handle(command),
            Call::Take(name) => self.use_picked_file(name, bytes)?,
            Call::Check(name) => files::check(&Source::decode(&name, bytes)?),
            Call::Publish(name) => files::publish(name.clone(), &Source::decode(&name, bytes)?)?,
            Call::ExportProgress => {
                let text = Progress::write(self.host.saved.borrow().clone());
                self.host.downloads.borrow_mut().push(TextFile { name: "ctl-tutor-progress.json".into(), text });
                Outcome::Effects(Vec::new())
            }
            Call::Manual => Outcome::Manual(Manual { keys: BINDINGS, commands: command_table() }),
        })
    }

    fn handle(&mut self, command: Command) -> Outcome {
        Outcome::Effects(self.app.as_mut().map(|app| app.handle(command)).unwrap_or_default())
    }

    fn use_picked_file(&mut self, name: String, bytes: Vec<u8>) -> Result<Outcome, Refusal> {
        let source = Source::decode(&name, bytes)?;
        if Progress::is_meant(&source) {
            let progress = Progress::read(&source).map_err(|error| ReadError::new(&source, &[error]))?;
            Ok(Outcome::Imported(progress.import(self.host.clone())))
        } else if HandIn::is_meant(&source) {
            if self.is_course {
                return Err(format!(
                    "{} is a hand-in.\nOpen the teacher's file first, and then this one.",
                    source.name
                )
                .into());
            }
            // Its own name could be anything, and a typed name loses its quotes.
            const NAME: &str = "hand-in";
            self.host.picked.replace(Some((NAME.into(), source.text.into_bytes())));
            Ok(self.handle(Command::Load(NAME.into())))
        } else {
            self.open(&name, source, Whereabouts::List)
        }
    }

    fn open(&mut self, name: &str, source: Source, whereabouts: Whereabouts) -> Result<Outcome, Refusal> {
        let (reading, host) = (files::read(&source)?, self.host.clone());
        let library = || Library::file(&*host, Path::new(name), reading.file.clone());
        self.start(library, reading.warnings.clone(), whereabouts)?;
        self.is_course = false;
        Ok(Outcome::Opened(Some(TextFile { name: name.to_owned(), text: source.text })))
    }

    fn start(
        &mut self,
        library: impl Fn() -> Library,
        warnings: Vec<Diagnostic>,
        at: Whereabouts,
    ) -> Result<(), String> {
        let exercise = if let Whereabouts::Exercise(name) = &at { Some(name.clone()) } else { None };
        let practice = at == Whereabouts::Practice;
        let there = Opening { exercise, practice, warnings: warnings.clone(), ..Opening::default() };
        // The exercise may have gone since.
        let app = App::start(self.host.clone(), library(), there)
            .or_else(|_| App::start(self.host.clone(), library(), Opening { warnings, ..Opening::default() }))?;
        self.app = Some(app);
        Ok(())
    }
}

/// A model that was edited keeps its picture when the editing ends.
fn geometry<'a>(drawn: &'a mut Option<Drawn>, Diagram { model, editing, .. }: &Diagram) -> Option<&'a Geometry> {
    drawn.take_if(|drawn| !Arc::ptr_eq(&drawn.model, model) || editing.is_some() && !drawn.is_steady);
    let lay_out = || {
        let geometry = match editing {
            Some(editing) => Geometry::steady(model, model.states().next().filter(|_| editing.may_add_states)),
            None => Geometry::of(model),
        };
        Drawn { model: model.clone(), is_steady: editing.is_some(), geometry }
    };
    drawn.get_or_insert_with(lay_out).geometry.as_ref()
}
