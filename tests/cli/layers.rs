//! Imports run one way, down the table in docs/architecture.md and between the modules of one folder, and each layer
//! keeps out of what is not its business.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, Item, Token, UseTree};

use crate::sandbox::project;

const LAYERS: [&str; 12] =
    ["logic", "kernel", "prover", "syntax", "render", "tasks", "exercise", "classroom", "app", "host", "ui", "cli"];

/// The parts of a path. One inside the crate starts with `crate`.
type Path = Vec<String>;

/// What one module mentions outside its tests.
#[derive(Default)]
struct Module {
    /// Each path as it is written, in an import or anywhere else.
    paths: Vec<Path>,
    /// The path behind each name that is imported.
    imports: BTreeMap<String, Path>,
    /// The names of the methods that it calls.
    methods: BTreeSet<String>,
    /// Those that are written inline have been read already.
    children: BTreeMap<String, Option<Module>>,
    /// Those of its children that stand in the list of tasks.
    tasks: Vec<String>,
}

impl Module {
    fn of(items: &[Item]) -> Self {
        let mut module = Self::default();
        items.iter().for_each(|item| module.visit_item(item));
        module
    }

    fn import(&mut self, mut path: Path, tree: &UseTree) {
        let (last, name) = match tree {
            UseTree::Path(step) => return self.import([path, vec![step.ident.to_string()]].concat(), &step.tree),
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(path.clone(), tree)),
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        path.extend((last != "self").then(|| last.to_string()));
        self.imports.insert(name.unwrap_or_else(|| path[path.len() - 1].clone()), path.clone());
        self.paths.push(path);
    }
}

fn is_for_tests(attribute: &Attribute) -> bool {
    attribute.path().is_ident("cfg") && attribute.parse_args::<syn::Ident>().is_ok_and(|word| word == "test")
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(syn::ItemMod { attrs, .. })
            | Item::Use(syn::ItemUse { attrs, .. })
            | Item::Fn(syn::ItemFn { attrs, .. })
            | Item::Impl(syn::ItemImpl { attrs, .. })
                if attrs.iter().any(is_for_tests) => {}
            Item::Mod(child) => {
                self.children.insert(child.ident.to_string(), child.content.as_ref().map(|(_, items)| Self::of(items)));
            }
            Item::Macro(list) if list.mac.path.is_ident("tasks") => {
                let folders = list.mac.parse_body_with(Punctuated::<syn::Ident, Token![,]>::parse_terminated).unwrap();
                self.tasks.extend(folders.iter().map(ToString::to_string));
                self.children.extend(self.tasks.iter().map(|folder| (folder.clone(), None)));
            }
            Item::Use(import) => self.import(Path::new(), &import.tree),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        self.methods.insert(call.method.to_string());
        visit::visit_expr_method_call(self, call);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

struct Crate(BTreeMap<Path, Module>);

static OURS: LazyLock<Crate> = LazyLock::new(|| {
    Crate::read(|path| {
        let name = if path.is_empty() { "lib".to_owned() } else { path.join("/") };
        let read = |ending| std::fs::read_to_string(project(&format!("src/{name}{ending}")));
        read(".rs").or_else(|_| read("/mod.rs")).unwrap()
    })
});

impl Crate {
    /// `text` gives the source of a module.
    fn read(text: impl Fn(&[String]) -> String) -> Self {
        let (mut modules, mut unread) = (BTreeMap::new(), vec![(vec!["crate".to_owned()], None::<Module>)]);
        while let Some((path, inline)) = unread.pop() {
            let mut module = inline.unwrap_or_else(|| Module::of(&syn::parse_file(&text(&path[1..])).unwrap().items));
            for (name, inline) in &mut module.children {
                unread.push(([&path[..], std::slice::from_ref(name)].concat(), inline.take()));
            }
            modules.insert(path, module);
        }
        Self(modules)
    }

    /// Where a path that is written in module `from` leads, through every import and re-export on its way.
    fn resolve(&self, from: &[String], written: &[String]) -> Path {
        let Some((first, rest)) = written.split_first() else { return from.to_vec() };
        let Some(module) = self.0.get(from) else { return [from, written].concat() };
        match first.as_str() {
            "crate" => self.resolve(&from[..1], rest),
            "self" => self.resolve(from, rest),
            "super" => self.resolve(&from[..from.len() - 1], rest),
            _ if module.children.contains_key(first) => self.resolve(&[from, &written[..1]].concat(), rest),
            _ => match module.imports.get(first).filter(|import| import[0] != *first) {
                Some(import) => self.resolve(from, &[import, rest].concat()),
                None if ["std", "ratatui", "crossterm"].contains(&first.as_str()) => written.to_vec(),
                None => [from, written].concat(),
            },
        }
    }

    /// Each module, with each thing that it mentions.
    fn uses(&self) -> impl Iterator<Item = (&Path, Path)> {
        self.0.iter().flat_map(move |(from, module)| module.paths.iter().map(move |to| (from, self.resolve(from, to))))
    }

    /// Each set of sibling modules that all lead to each other, as `parent: one, other`. A module stands for all that is
    /// inside it, and may use its own parents and children freely.
    fn circles(&self) -> BTreeSet<String> {
        let mut reached: BTreeMap<Path, BTreeSet<Path>> = BTreeMap::new();
        for (from, to) in self.uses() {
            let fork = from.iter().zip(&to).position(|(one, other)| one != other);
            if let Some(fork) = fork.filter(|&fork| self.0.contains_key(&to[..=fork])) {
                reached.entry(from[..=fork].to_vec()).or_default().insert(to[..=fork].to_vec());
            }
        }
        for through in Vec::from_iter(reached.keys().cloned()) {
            let beyond = reached[&through].clone();
            reached.values_mut().filter(|ends| ends.contains(&through)).for_each(|ends| ends.extend(beyond.clone()));
        }
        let circle = |(start, ends): (&Path, &BTreeSet<Path>)| {
            let leads_back = |end: &&Path| reached.get(*end).is_some_and(|further| further.contains(start));
            let members: Vec<&str> = ends.iter().filter(leads_back).map(|end| end[end.len() - 1].as_str()).collect();
            (!members.is_empty()).then(|| format!("{}: {}", start[1..start.len() - 1].join("/"), members.join(", ")))
        };
        reached.iter().filter_map(circle).collect()
    }

    /// `forbidden` has paths, or single names of items or methods.
    fn assert_free_of(&self, layer: &str, forbidden: &[&str]) {
        let is_inside = |module: &Path| module.get(1).is_some_and(|name| name == layer);
        for (from, to) in self.uses().filter(|(from, _)| is_inside(from)) {
            let to = format!("::{}::", to.join("::"));
            assert_eq!(forbidden.iter().find(|word| to.contains(&format!("::{word}::"))), None, "{from:?} uses {to}");
        }
        for (path, module) in self.0.iter().filter(|(path, _)| is_inside(path)) {
            assert_eq!(forbidden.iter().find(|&&word| module.methods.contains(word)), None, "{path:?}");
        }
    }
}

#[test]
fn every_module_is_in_a_layer_and_imports_none_below_it() {
    let rank = |path: &Path| LAYERS.iter().position(|layer| path.get(1).is_some_and(|name| name == layer));
    for (from, to) in OURS.uses().filter(|(from, to)| from.len() > 1 && to[0] == "crate") {
        assert!(rank(from).is_some() && rank(&to) <= rank(from), "{from:?} uses {to:?}");
    }
}

#[test]
fn the_modules_of_one_folder_form_no_circle() {
    assert_eq!(Vec::from_iter(OURS.circles()), [""; 0]);
}

#[test]
fn a_circle_is_seen_however_it_is_written() {
    let circles = |b: &str| {
        let text = |path: &[String]| match path.join("/").as_str() {
            "" => "mod top;",
            "top" => "mod a; mod b; mod c; pub use a::A as Again; struct Own;",
            "top/a" => "pub struct A(super::c::C);",
            "top/c" => "mod inner;",
            "top/c/inner" => "use super::super::b::B;",
            _ => b,
        };
        Vec::from_iter(Crate::read(|path| text(path).to_owned()).circles())
    };
    for b in [
        "use crate::{top::{Own, a::{self}}};",
        "use super::Again;",
        "mod inline { use super::super::a; }",
        "use super::a::*;",
        "use crate::top; fn f() { format!(\"{}\", top::a::A); }",
    ] {
        assert_eq!(circles(b), ["top: a, b, c"], "{b}");
    }
    assert_eq!(circles("use super::Own; #[cfg(test)] mod tests { use crate::top::a; }"), [""; 0]);
}

#[test]
fn the_core_touches_no_file_clock_or_terminal() {
    let outside = ["std::fs", "std::env", "std::process", "std::thread", "std::time", "exists", "canonicalize"];
    for layer in LAYERS.iter().take_while(|&&layer| layer != "host") {
        OURS.assert_free_of(layer, &outside);
        OURS.assert_free_of(layer, &["println", "eprintln"]);
    }
    for layer in LAYERS.iter().filter(|&&layer| layer != "ui") {
        OURS.assert_free_of(layer, &["ratatui", "crossterm"]);
    }
}

#[test]
fn front_ends_know_no_rule_and_no_kind_of_exercise() {
    let forbidden =
        ["crate::kernel", "crate::prover", "crate::tasks::task", "crate::exercise", "Action", "Attempt", "Stage"];
    OURS.assert_free_of("ui", &forbidden);
}

#[test]
fn only_the_list_knows_which_questions_there_are() {
    let tasks = ["crate", "tasks"].map(String::from).to_vec();
    let is_question = |path: &[String]| {
        path.starts_with(&tasks)
            && path.get(2).is_some_and(|folder| folder != "proof" && OURS.0[&tasks].tasks.contains(folder))
    };
    assert!(OURS.0.keys().any(|path| is_question(path)));
    for (from, to) in OURS.uses().filter(|(from, to)| **from != tasks && is_question(to)) {
        assert_eq!(from.get(..3), to.get(..3), "{from:?} uses {to:?}");
    }
}
