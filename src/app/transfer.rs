//! Writes the files that a student asks for from inside the tutor.

use std::path::{Path, PathBuf};

use super::host::Location;
use super::workspace::Workspace;
use crate::classroom::overwrite::work_destroyed;
use crate::kernel::Proof;
use crate::logic::Claim;
use crate::render::export::{self, DEFAULT_MAX_BYTES, Format, Options};
use crate::render::ink::clipped;
use crate::syntax::{printable, quoted};
use crate::tasks::{Goal, Item, Reply, Tone};

/// A path as people type it, perhaps in quotes.
pub(super) fn typed_path(typed: &str) -> PathBuf {
    typed.trim().trim_matches(['"', '\'']).into()
}

/// Writes a file, or says why not. A hand-in or saved work is replaced only if the same thing is asked for twice
/// running, and so is any file that this sitting has not written and that is not `expected` to be there. Work that
/// could be loaded instead has to be loaded first, and the open file is never replaced.
pub(super) fn write(
    workspace: &mut Workspace,
    path: &Path,
    text: &str,
    what: &str,
    expected: fn(&[u8]) -> bool,
) -> Result<Reply, Reply> {
    let (host, shown) = (workspace.host.clone(), printable(&path.display().to_string()));
    if workspace.library.own_file().is_some_and(|(own, _)| host.is_same_file(own, path)) {
        return Err(Reply::refusal(format!("{shown} is the file that you are working on. Give another name.")));
    }
    let cannot = |error: std::io::Error| Reply::refusal(format!("Cannot write {shown}: {error}."));
    let old = host.read(Location::File(path)).map_err(cannot)?.unwrap_or_default();
    let request = (path.to_owned(), text.to_owned());
    let is_foreign = !old.is_empty() && !expected(&old) && !workspace.files.written.contains(&request.0);
    if workspace.files.refused.take().as_ref() != Some(&request) {
        let again = "Give the same command again to replace it, or give another name.";
        let objection = match work_destroyed(old, text) {
            Some(work) if work.can_be_loaded() && !workspace.files.has_loaded => {
                return Err(Reply::refusal(format!("{shown} holds {work}. `load` it first, or give another name.")));
            }
            Some(work) => Some(format!("{shown} holds {work}. {again}")),
            None => is_foreign.then(|| format!("{shown} exists already. {again}")),
        };
        if let Some(objection) = objection {
            workspace.files.refused = Some(request);
            return Err(Reply::refusal(objection));
        }
    }
    let kept = host.replace(path, text.as_bytes()).map_err(cannot)?;
    workspace.files.written.push(request.0);
    let wrote = format!("Wrote {what} to {}.", printable(&host.full_name(Location::File(path))));
    let kept = kept.map(|kept| Reply::neutral(format!("What it held is kept {kept}.")));
    Ok(Reply::new(Tone::Success, wrote).then(kept.unwrap_or_default()))
}

pub(super) fn export_proof(
    workspace: &mut Workspace,
    typed: &str,
    item: &Item,
    goal: &Goal,
    claim: Claim,
    proof: &Proof,
) -> Reply {
    let path = typed_path(typed);
    let Some(format) = path.extension().and_then(|extension| Format::for_extension(&extension.to_string_lossy()))
    else {
        return Reply::refusal(
            "The name's ending chooses the format: .tex, .svg, .html, .txt, .tree, .map or .json. For a LaTeX fragment, end it in .part.tex.",
        );
    };
    let fragment = path.to_string_lossy().ends_with(".part.tex");
    let options = Options { format, notation: workspace.notation, fragment, max_bytes: DEFAULT_MAX_BYTES };
    let Some(export::Printed { text, warning }) = export::proof(item.as_subject(goal), claim, proof, options) else {
        return Reply::refusal("The proof is too large for that format. As .json it takes least room.");
    };
    let boxed = warning.unwrap_or_default();
    let (formula, state) = (workspace.notation.formula(&goal.formula), quoted(goal.model.name(goal.state)));
    let heading = item.heading();
    let what = format!("your proof that {} {} at {state} ({heading})", clipped(&formula, 200), claim.word());
    write(workspace, &path, &text, &what, |_| false)
        .map_or_else(|refusal| refusal, |done| done.then(Reply::neutral(boxed)))
}
