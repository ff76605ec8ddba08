//! Plays whole proofs, and reads every frame as a student would: the root, the selected goal and the step that made it
//! are in sight, no name is cut, and no pane moves.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::classroom::course::chapters;
use crate::exercise::ExerciseFile;
use crate::kernel::{Proof, Rule};
use crate::render::pane::Style;
use crate::render::tree::TreeView;
use crate::syntax::Notation;
use crate::tasks::{Entry, Goal, Item};
use crate::testing::goal_in;
use crate::testing::random::{Random, for_seeds};

/// What the model's pane says of its own.
const LEGEND: &str =
    "Model here next and choice tag path loop true dead end states successors of J K scroll M widen Shift";

fn bare(text: &str) -> String {
    text.replace([' ', '\n', '(', ')'], "")
}

impl Student<'_> {
    /// What the map has for each line, and then what the textbook tree has, from the top down.
    fn lines_in_sight(&self) -> [BTreeMap<usize, Vec<Rect>>; 2] {
        let is_map = self.screen.memory.window.pane.style() == Style::Map;
        let close_up = self.text().lines().position(|row| row.starts_with("─ Close-up")).unwrap_or(usize::MAX);
        let mut lines: [BTreeMap<usize, Vec<Rect>>; 2] = Default::default();
        for &(area, target) in self.screen.drawn.targets.iter().filter(|(area, _)| !area.is_empty()) {
            if let Target::Line(line) = target {
                lines[usize::from(!is_map || usize::from(area.y) > close_up)].entry(line).or_default().push(area);
            }
        }
        lines
    }

    fn read(&self, places: &[Rect]) -> String {
        places.iter().map(|area| bare(&self.text_in(*area))).collect()
    }

    fn assert_bearings(&self) {
        let Some(TreeView { proof, selected, .. }) = self.screen.app.view().tree.map(|tree| tree.lines) else { return };
        let ([map, tree], shown) = (self.lines_in_sight(), self.text());
        let state = |line: usize| proof.model().name(proof.lines()[line].sequent.state);
        assert!(self.read(map.get(&0).or(tree.get(&0)).expect(&shown)).contains(state(0)), "\n{shown}");
        if selected == 0 && proof.is_complete() {
            return;
        }
        let whole = bare(&Notation::Unicode.sequent(proof.model(), &proof.lines()[selected].sequent));
        assert_eq!(self.read(tree.get(&selected).expect(&shown)), whole, "\n{shown}");
        assert!(
            map.is_empty() || shown.lines().take(tree[&selected][0].y.into()).any(|row| row.starts_with('▶')),
            "\n{shown}"
        );
        if let [.., conclusion, _] = proof.branch(selected)[..] {
            let (places, rule) = (tree.get(&conclusion).expect(&shown), proof.lines()[conclusion].step.unwrap().rule);
            let bar = shown.lines().nth(usize::from(places[0].y) - 1).unwrap();
            assert!(
                self.read(places).starts_with(state(conclusion)) && bar.contains(&format!("─ {rule}")),
                "\n{shown}"
            );
        }
    }

    /// Whether the finished proof is there whole: as a tree, or with a row for each visit with its state and rule.
    fn sees_all_of(&self, proof: &Proof) -> bool {
        let ([map, tree], lines) = (self.lines_in_sight(), proof.lines());
        let is_next = |at: &usize| matches!(lines[*at].step.unwrap().rule, Rule::AX | Rule::EX);
        let temporal = (0..lines.len()).filter(|&at| at == 0 || lines[at].sequent.formula.quantifier().is_some());
        let has_row = |at: usize| {
            let row = map.get(&at).map(|places| self.read(places)).unwrap_or_default();
            row.starts_with(proof.model().name(lines[at].sequent.state))
                && row.contains(lines[at].step.unwrap().rule.name())
        };
        tree.len() == lines.len()
            || temporal.chain((0..lines.len()).filter(is_next).flat_map(|at| proof.premises(at))).all(has_row)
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
            self.assert_bearings();
            self.assert_whole_model();
            assert_eq!(self.places(), places, "\n{}", self.text());
            let pane = self.text_in(places[0].0);
            assert!(!pane.contains("..") && !pane.contains('…'), "{pane}");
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
            if task.entry != Entry::Pick {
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

        self.assert_bearings();
    }

    fn look_through(&mut self, proof: &Proof) {
        (1..proof.lines().len()).for_each(|_| self.press("j").assert_bearings());
    }
}

#[test]
fn every_course_exercise_is_whole_at_both_sizes() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/exercises/course")).unwrap();
    let read = |path: std::path::PathBuf| ExerciseFile::read("a.ctl", std::fs::read_to_string(path).unwrap()).unwrap();
    let files: Vec<ExerciseFile> = folder.map(|entry| read(entry.unwrap().path())).collect();
    let exercises: Vec<_> = files.iter().flat_map(ExerciseFile::goals).filter(|(item, _)| !item.is_card).collect();
    assert!(exercises.len() >= 60);
    for size in [SMALL, LARGE] {
        let mut app = course();
        let mut student = Student::at(&mut app, size);
        for (item, task) in &exercises {
            let (claim, proof) = task.solve(1000).unwrap();
            student.command(&format!("open {}", item.name));
            assert!(!student.text().contains("shows the whole task"), "\n{}", student.text());
            student.play(task, &proof, claim.word());
            assert!(student.sees_all_of(&proof), "\n{}", student.text());
            student.look_through(&proof);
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
            student.look_through(&proof);
        }
        played += 1;
    });
    assert!(played >= 25, "{played}");
}

#[test]
fn a_cash_machine_is_whole_at_both_sizes() {
    let text = "model atm {
        waiting_for_card {} -> card_inserted
        card_inserted {has_card} -> checking_pin, returning_card
        checking_pin {has_card} -> choosing_amount, card_inserted
        choosing_amount {has_card, authorised} -> dispensing_cash, returning_card
        dispensing_cash {has_card, authorised, cash} -> returning_card
        returning_card {has_card} -> waiting_for_card
    }
    exercise atm { prove waiting_for_card |- AG (cash -> authorised) }";
    let (task, (claim, proof)) = (goal_in(text), goal_in(text).solve(100).unwrap());
    for size in [SMALL, LARGE] {
        let mut app = on_file(text);
        let mut student = Student::at(&mut app, size);
        student.play(&task, &proof, claim.word());
        assert!(student.sees_all_of(&proof), "\n{}", student.text());
    }
}

#[test]
fn every_card_is_whole_on_a_small_screen_with_its_model_as_a_picture() {
    let mut app = course();
    let mut student = Student::at(&mut app, SMALL);
    let cards = Vec::from_iter(chapters().iter().flat_map(|chapter| chapter.cards().cloned()));
    let is_cut = |card: &Item| {
        let text = student.command(&format!("open {}", card.name)).text();
        let words = |text: &str| String::from_iter(text.split_whitespace());
        let options = card.task.texts().into_iter().filter(|option| card.task.terms("").contains(option));
        let figure =
            card.figure_page().into_iter().flat_map(|page| crate::ui::pages::set(&page.blocks, 50, Notation::Unicode));
        let mut parts = options.cloned().chain([card.text_and_question().0.to_owned()]).chain(figure);
        let is_whole = parts.all(|part| words(&text).contains(&words(&part)));
        (!is_whole
            || ["shows the whole task", " more", "reads on"]
                .iter()
                .any(|sign| text.lines().skip(6).any(|line| line.contains(sign) && !line.contains("──")))
            || !text.contains(['┌', '╔', '┏']))
        .then_some(text)
    };
    let cut = Vec::from_iter(cards.iter().filter_map(is_cut));
    assert!(cut.is_empty(), "{}", cut.join("\n\n"));
}
