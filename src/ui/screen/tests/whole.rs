//! Plays whole proofs, and reads every frame as a student would: no sequent and no name is cut, and no pane moves.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::exercise::ExerciseFile;
use crate::kernel::Proof;
use crate::syntax::Notation;
use crate::tasks::{Entry, Goal};
use crate::testing::goal_in;
use crate::testing::random::{Random, for_seeds};

/// What the model's pane says of its own.
const LEGEND: &str = "Model here next and choice tag path true dead end states successors of J K scroll M widen Shift";

fn bare(text: &str) -> String {
    text.replace([' ', '\n', '(', ')'], "")
}

impl Student<'_> {
    /// The lines in sight, each of which reads as its whole sequent once the names on the screen are put back.
    fn whole_lines(&self) -> BTreeSet<usize> {
        let Some(tree) = self.screen.app.view().tree.map(|tree| tree.lines) else { return BTreeSet::new() };
        let pane = bare(&self.text_in(self.place_of(Target::TreePane).unwrap()));
        let definitions = pane.split_once("whereΦ").map_or("", |(_, rest)| rest).split("andΦ");
        let names: Vec<(&str, &str)> = definitions.filter_map(|definition| definition.split_once('=')).collect();
        let mut places = self.screen.drawn.targets.clone();
        places.sort_by_key(|(area, _)| area.y);
        let mut read: BTreeMap<usize, String> = BTreeMap::new();
        for (area, target) in places {
            if let Target::Line(line) = target {
                *read.entry(line).or_default() += &bare(&self.text_in(area));
            }
        }
        for (&line, read) in &read {
            let put_back = |text: String, (name, meaning): &(&str, &str)| text.replace(&format!("Φ{name}"), meaning);
            let sequent = Notation::Unicode.sequent(tree.proof.model(), &tree.proof.lines()[line].sequent);
            assert_eq!(names.iter().rev().fold(read.clone(), put_back), bare(&sequent), "\n{}", self.text());
        }
        assert!(read.contains_key(&tree.selected), "\n{}", self.text());
        read.into_keys().collect()
    }

    /// Every word in the model's pane is whole, and the goal's state and its successors are there with their labels.
    fn assert_whole_model(&self) {
        let (diagram, shown) = (self.screen.app.view().model.unwrap(), self.text());
        let (model, pane) = (&diagram.model, self.text_in(self.place_of(Target::ModelPane).expect(&shown)));
        let words = pane.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let words: BTreeSet<&str> = words.filter(|word| word.chars().any(char::is_alphabetic)).collect();
        for word in &words {
            let is_known = model.state(word).is_some() || model.has_atom(word);
            assert!(is_known || LEGEND.split(' ').any(|own| own == *word), "{word} in\n{shown}");
        }
        let current = diagram.marks.current.unwrap();
        for &state in model.successors(current).iter().chain([&current]) {
            let labels = format!("{{{}}}", model.labels(state).collect::<Vec<_>>().join(","));
            let as_a_row = format!("{}{labels}", model.name(state));
            let in_box = self.screen.drawn.targets.iter().filter(|(_, target)| *target == Target::State(state.index()));
            let in_box: String = in_box.map(|(area, _)| self.text_in(*area)).collect();
            let is_boxed = model.labels(state).chain([model.name(state)]).all(|word| in_box.contains(word));
            assert!(
                is_boxed || pane.replace([' ', '\n', '[', ']', '✓'], "").contains(&as_a_row),
                "{as_a_row} in\n{shown}"
            );
        }
    }

    /// Where the proof, the model and the menu are, and each box if the model is a picture.
    fn places(&self) -> Vec<(Rect, Target)> {
        let is_picture = self.text().contains('╔');
        let stays = |(_, target): &&(Rect, Target)| match target {
            Target::ModelPane => true,
            Target::State(_) => is_picture,
            _ => false,
        };
        self.screen.drawn.targets.iter().filter(stays).copied().collect()
    }

    /// Looks at the frame, and again with a hint, each of which says more than the last.
    fn assert_all_is_well(&mut self, places: &[(Rect, Target)]) {
        for ask in ["hint", ""] {
            self.whole_lines();
            self.assert_whole_model();
            assert_eq!(self.places(), places, "\n{}", self.text());
            let panes = self.text_in(Rect { height: places[0].0.bottom() + 1, ..self.cells.area });
            assert!(!panes.contains("..") && !panes.replace("More…", "").contains('…'), "{panes}");
            if !ask.is_empty() && self.screen.app.view().field.is_none() {
                self.command(ask);
            }
        }
    }

    fn play(&mut self, task: &Goal, proof: &Proof, claim: &str) {
        let places = self.places();
        if self.screen.app.view().tree.is_none() && self.screen.app.view().field.is_none() {
            self.assert_all_is_well(&places);
            self.command(claim);
        }
        if self.screen.app.view().field.is_some() {
            self.assert_all_is_well(&places);
            self.press(&format!("{:#}\n", proof.lines()[0].sequent.formula));
        }
        for (at, line) in proof.lines().iter().enumerate() {
            let step = line.step.unwrap();
            self.assert_all_is_well(&places);
            if task.entry == Entry::Write {
                let written = |premise: usize| Notation::Ascii.sequent(proof.model(), &proof.lines()[premise].sequent);
                self.command(&format!(
                    "{} {}",
                    step.rule,
                    proof.premises(at).map(written).collect::<Vec<_>>().join("; ")
                ));
            } else {
                self.command(&format!("{} {}", step.rule, step.to.map_or("", |to| proof.model().name(to))));
            }
        }
        self.sees("Proof complete");
        assert_eq!(self.place_of(Target::TreePane).unwrap().width, self.size.0, "\n{}", self.text());
        let mut seen = self.whole_lines();
        assert!(self.size != LARGE || proof.step_count() > 14 || seen.len() == proof.step_count(), "\n{}", self.text());
        for line in 0..proof.step_count() {
            if !seen.contains(&line) {
                seen.extend(self.command(&format!("goal {}", line + 1)).whole_lines());
            }
        }
    }
}

#[test]
fn every_course_exercise_is_whole_at_both_sizes() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/exercises/course")).unwrap();
    let read = |path: std::path::PathBuf| ExerciseFile::read("a.ctl", std::fs::read_to_string(path).unwrap()).unwrap();
    let files: Vec<ExerciseFile> = folder.map(|entry| read(entry.unwrap().path())).collect();
    let exercises: Vec<_> = files.iter().flat_map(ExerciseFile::goals).collect();
    assert!(exercises.len() >= 60);
    for size in [SMALL, LARGE] {
        let mut app = course();
        let mut student = Student::at(&mut app, size);
        for (item, task) in &exercises {
            let (claim, proof) = task.solve(1000).unwrap();
            student.command(&format!("open {}", item.name));
            assert!(!student.text().contains("shows the whole task"), "\n{}", student.text());
            student.play(task, &proof, claim.word());
        }
    }
}

/// A model as students make them: 5 to 14 states with long names, and up to four labels each.
fn students_file(random: &mut Random) -> String {
    let nouns = ["logout", "card", "payment", "door", "session", "order", "withdraw"];
    let names: Vec<String> =
        (0..5 + random.below(10)).map(|at| format!("{}_{}", nouns[at % 7], ["request", "granted"][at / 7])).collect();
    let atoms = ["logged_in", "amount_ok", "has_card", "door_closed", "authenticated", "busy"];
    let mut some = |words: &[&str], least: usize, most: usize| {
        let picked: BTreeSet<&str> = (0..least + random.below(most + 1 - least)).map(|_| random.pick(words)).collect();
        Vec::from_iter(picked).join(", ")
    };
    let states: Vec<&str> = names.iter().map(String::as_str).collect();
    let rows: String =
        names.iter().map(|name| format!("{name} {{{}}} -> {}\n", some(&atoms, 0, 4), some(&states, 1, 4))).collect();
    let goals =
        ["AG (P -> EF Q)", "EF (P & EX EG !Q)", "A[P U (Q | AX !P)]", "EG (P | !Q) | AF (P & Q)", "AX AX (P | Q)"];
    let goal = random.pick(&goals).replace('P', random.pick(&atoms)).replace('Q', random.pick(&atoms));
    format!("model m {{\n{rows}}}\nexercise e {{ decide {} |- {goal} }}", names[0])
}

#[test]
fn random_models_with_long_names_are_whole_at_both_sizes() {
    let mut played = 0;
    for_seeds(40, |random| {
        let text = students_file(random);
        let task = goal_in(&text);
        let Ok((claim, proof)) = task.solve(40) else { return };
        for size in [SMALL, LARGE] {
            let mut app = on_file(&text);
            let mut student = Student::at(&mut app, size);
            student.press("M").assert_whole_model();
            student.press("⎋").play(&task, &proof, claim.word());
        }
        played += 1;
    });
    assert!(played >= 25, "{played}");
}
