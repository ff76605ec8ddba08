//! One tab's sitting: it answers the page's requests, and starts the app afresh when another file is opened.

use std::path::Path;
use std::rc::Rc;

use super::host::PageHost;
use super::looking::Looking;
use super::protocol::{Call, CallResult, Frame, Manual, Request, Response, TextFile};
use crate::app::desk::{Desk, DeskReply, Refusal, Watcher, is_for_marking};
use crate::app::{App, Command, Diagram, Fingerprint, Library, Opening, Progress, Whereabouts, command_table};
use crate::classroom::hand_in::HandIn;
use crate::render::export::geometry::Geometries;
use crate::syntax::{Diagnostic, ReadError, Source};
use crate::ui::keys::BINDINGS;

#[derive(Default)]
pub(super) struct Session {
    host: Rc<PageHost>,
    /// The app's host during a preview. The page hears nothing of what is saved there.
    scratch: Option<Rc<PageHost>>,
    desk: Desk,
    /// The bytes of the file that the last response speaks of.
    pub(super) attachment: Vec<u8>,
    app: Option<App>,
    looking: Looking,
    geometries: Geometries,
    /// The scene of the last frame, if a model was being edited in it.
    editor: Option<Fingerprint>,
}

impl Session {
    /// It fails only if the page has sent something else than a request.
    pub(super) fn respond(&mut self, request: &str, bytes: Vec<u8>, watcher: Watcher) -> serde_json::Result<String> {
        let Request { now, changes, to_merge, call } = serde_json::from_str(request)?;
        self.scratch.iter().chain([&self.host]).for_each(|host| host.now.set(now));
        self.host.catch_up(changes);
        to_merge.into_iter().for_each(|(name, text)| self.merge(name, text));
        // The view lies under the editor meanwhile, and drawing a large one at each key would be slow.
        let is_unseen = matches!(call, Call::Command(Command::Editing(_)));
        let result = self.call(call, bytes, watcher).unwrap_or_else(|refusal| CallResult::Refused(refusal.to_string()));
        self.apps_host().picked.take();

        let is_drawn = match &result {
            CallResult::Effects(effects) => !is_unseen || !effects.is_empty(),
            other => matches!(other, CallResult::Opened(_) | CallResult::Previewing),
        };
        let frame = self.app.as_ref().filter(|_| is_drawn).map(|app| {
            let view = app.view();
            let editor = view.model.as_ref().and_then(|diagram| diagram.editing.as_ref()).map(|_| view.scene);
            let is_edit = std::mem::replace(&mut self.editor, editor) == editor && editor.is_some();
            let geometry = view.model.as_ref().and_then(|Diagram { model, editing, .. }| {
                let has_start = editing.as_ref().is_some_and(|editing| editing.may_add_states);
                self.geometries.of(model, is_edit, model.states().next().filter(|_| has_start))
            });
            Frame { pane: self.looking.pane(&view), view, geometry, whereabouts: app.whereabouts() }
        });
        let (changes, downloads) = (
            self.host.changes.take(),
            self.scratch.iter().chain([&self.host]).flat_map(|host| host.downloads.take()).collect(),
        );
        serde_json::to_string(&Response { result, frame, changes, has_work: self.host.has_work(), downloads })
    }

    /// A document without a rival is kept to the letter, even one that this release cannot read.
    fn merge(&self, name: String, text: String) {
        let is_contested = self.host.saved.borrow().get(&name).is_some_and(|saved| *saved != text);
        if is_contested {
            Progress::of([(name, text)].into()).import(self.host.clone());
        } else {
            self.host.save(&name, Some(text));
        }
    }

    fn call(&mut self, call: Call, bytes: Vec<u8>, watcher: Watcher) -> Result<CallResult, Refusal> {
        Ok(match call {
            Call::Start { name: None, whereabouts } => {
                self.start(None, Library::course, &[], whereabouts)?;
                CallResult::Opened(None)
            }
            Call::Start { name: Some(name), whereabouts } => {
                self.open(&name, Source::decode(&name, bytes)?, whereabouts)?
            }
            Call::Command(command) => self.handle(command),
            Call::Take(name) => self.use_picked_file(name, bytes)?,
            Call::Load(name) => self.load(Source::decode(&name, bytes)?)?,
            Call::Preview(name) => {
                let copy = Library::read(&Source::decode(&name, bytes)?)?.file.published();
                let scratch = Rc::new(PageHost { now: self.host.now.clone(), ..PageHost::default() });
                let library = || Library::file(&*scratch, Path::new(&name), copy.clone());
                self.start(Some(scratch.clone()), library, &[], Whereabouts::List)?;
                CallResult::Previewing
            }
            Call::Desk(call) => {
                let mut reply = self.desk.handle(call, bytes, watcher)?;
                if let DeskReply::File { bytes, .. } = &mut reply {
                    self.attachment = std::mem::take(bytes);
                }
                CallResult::Desk(reply)
            }
            Call::ExportProgress => {
                let text = Progress::write(self.host.saved.borrow().clone());
                self.host.downloads.borrow_mut().push(TextFile { name: "ctl-tutor-progress.json".into(), text });
                CallResult::Effects(Vec::new())
            }
            Call::Manual => CallResult::Manual(Manual { keys: BINDINGS, commands: command_table() }),
            Call::Look(look) => {
                self.looking.look(look);
                CallResult::Effects(Vec::new())
            }
            Call::CatchUp => CallResult::Effects(Vec::new()),
        })
    }

    fn handle(&mut self, command: Command) -> CallResult {
        CallResult::Effects(self.app.as_mut().map(|app| app.handle(command)).unwrap_or_default())
    }

    fn use_picked_file(&mut self, name: String, bytes: Vec<u8>) -> Result<CallResult, Refusal> {
        if is_for_marking(&name, &bytes) {
            return Ok(CallResult::ForTheDesk);
        }
        let source = Source::decode(&name, bytes)?;
        if Progress::is_meant(&source) {
            let progress = Progress::read(&source).map_err(|error| ReadError::new(&source, &[error]))?;
            Ok(CallResult::Imported(progress.import(self.host.clone())))
        } else if HandIn::is_meant(&source) {
            match HandIn::read(&source) {
                Ok(hand_in) if !self.app.as_ref().is_some_and(|app| app.is_own(&hand_in)) => {
                    Ok(CallResult::HandInOf(hand_in.student))
                }
                _ => self.load(source),
            }
        } else {
            self.open(&name, source, Whereabouts::List)
        }
    }

    fn load(&mut self, source: Source) -> Result<CallResult, Refusal> {
        if self.app.as_ref().is_some_and(App::is_on_the_course) {
            let advice = "Open the teacher's file first, and then this one.";
            return Err(format!("{} is a hand-in.\n{advice}", source.name).into());
        }
        // Its own name could be anything, and a typed name loses its quotes.
        const NAME: &str = "hand-in";
        self.apps_host().picked.replace(Some((NAME.into(), source.text.into_bytes())));
        Ok(self.handle(Command::Load(NAME.into())))
    }

    fn apps_host(&self) -> &Rc<PageHost> {
        self.scratch.as_ref().unwrap_or(&self.host)
    }

    fn open(&mut self, name: &str, source: Source, whereabouts: Whereabouts) -> Result<CallResult, Refusal> {
        let (reading, host) = (Library::read(&source)?, self.host.clone());
        let library = || Library::file(&*host, Path::new(name), reading.file.clone());
        self.start(None, library, &reading.warnings, whereabouts)?;
        Ok(CallResult::Opened(Some(TextFile { name: name.to_owned(), text: source.text })))
    }

    fn start(
        &mut self,
        scratch: Option<Rc<PageHost>>,
        library: impl Fn() -> Library,
        found: &[Diagnostic],
        at: Whereabouts,
    ) -> Result<(), String> {
        let host = scratch.as_ref().unwrap_or(&self.host);
        let start = |opening| App::start(host.clone(), library(), Opening { warnings: found.to_vec(), ..opening });
        let exercise = if let Whereabouts::Exercise(name) = &at { Some(name.clone()) } else { None };
        let first = match at {
            Whereabouts::Practice => Some(Command::Practice(None)),
            Whereabouts::Exam => Some(Command::Exam),
            _ => None,
        };
        let there = Opening { exercise, first, ..Opening::default() };
        // The exercise may have gone since.
        self.app = Some(start(there).or_else(|_| start(Opening::default()))?);
        (self.scratch, self.looking) = (scratch, Looking::default());
        Ok(())
    }
}
