use rustc_hash::FxHashMap;

use super::*;
use crate::kernel::Rule;
use crate::logic::Formula;
use crate::render::math::{self, Element, Face, Math, Short};
use crate::render::schema::schema;
use crate::render::tree::node::{Basis, Node};
use crate::render::tree::parts::{MAX_LEVELS, Part, Parts};
use crate::tasks::Goal;
use crate::testing::{PAPER, goal_on};

fn options(format: Format) -> Options {
    Options { format, notation: Notation::Unicode, fragment: false, max_bytes: DEFAULT_MAX_BYTES }
}

fn subject(goal: &Goal) -> page::Subject<'_> {
    page::Subject { name: "e", title: None, text: None, model: &goal.model, formula: &goal.formula, is_play: false }
}

fn proof(subject: Subject, claim: Claim, proof: &Proof, options: Options) -> Option<String> {
    super::proof(subject, claim, proof, options).map(|printed| printed.text)
}

fn ring(count: usize) -> Goal {
    let rows: String = (1..count).map(|next| format!("s{} {{}} -> s{next}\n", next - 1)).collect();
    goal_on(&format!("{rows} s{} {{q}} -> s0", count - 1), "prove s0 |- AF q")
}

/// Proofs that are too deep, too wide, too bushy or too wordy for a page.
fn large_exercises() -> Vec<Goal> {
    let clique: String = (0..5).map(|state| format!("s{state} {{p}} -> s0, s1, s2, s3, s4\n")).collect();
    let tips: Vec<String> = (0..70).map(|tip| format!("t{tip}")).collect();
    let star = format!("hub {{}} -> {}\n{} {{p}} -> hub", tips.join(", "), tips.join(" {p} -> hub\n"));
    let (state, atom) = ("waiting_".repeat(30), "ready".repeat(40));
    vec![
        ring(150),
        goal_on(&clique, "prove s0 |- AG p"),
        goal_on(&star, "prove hub |- AX p"),
        goal_on(&star, "prove hub |- AX EX EX (p & p)"),
        goal_on(&star, "prove hub |- EX (p & p) & AX (p & p) & AX (p & p)"),
        goal_on(&format!("{state} {{}} -> b; b {{{atom}}} -> {state}"), &format!("prove {state} |- AG AF {atom}")),
        goal_on(PAPER, &format!("prove s0 |- AG ({})", ["A[(p | q) U r]"; 25].join(" & "))),
    ]
}

/// Reads the parts as a reader would, and gives each line of the proof that they stand for.
struct Reader<'a> {
    parts: &'a [Part],
    meanings: FxHashMap<String, &'a [Element]>,
    lines: Vec<(usize, String, Basis)>,
}

impl Reader<'_> {
    fn expanded(&self, math: &[Element]) -> Math {
        let expand = |piece: &Element| match piece {
            Element::Tag(tag) => vec![Element::Tag(self.expanded(tag))],
            Element::Short(short, _) => match self.meanings[&format!("{piece:?}")] {
                [_, members @ .., _] if *short == Short::Tag => self.expanded(members),
                meaning => self.expanded(meaning),
            },
            _ => vec![piece.clone()],
        };
        math.iter().flat_map(expand).collect()
    }

    fn read(&mut self, node: &Node, depth: usize) {
        match (node.basis, &node.text[..]) {
            (Basis::Remark, [Element::Short(_, first), .., Element::Short(_, last)]) => {
                (*first..=*last).for_each(|number| self.read(&self.parts[number].root, depth));
            }
            (Basis::Remark, [Element::Short(_, number)]) => self.read(&self.parts[*number].root, depth),
            (Basis::Remark, _) => {}
            (Basis::Elsewhere, _) => self.read(&node.above[0], depth),
            (basis, text) => {
                self.lines.push((depth, math::plain(&self.expanded(text), Notation::Unicode), basis));
                node.above.iter().for_each(|premise| self.read(premise, depth + 1));
            }
        }
    }
}

#[test]
fn the_parts_fit_the_page_and_together_are_the_proof() {
    // A name stands for a whole operand, so it needs no brackets where its meaning would.
    let unbracketed = |text: &str| text.replace(['(', ')'], "");
    for exercise in large_exercises() {
        let (_, mut proof) = exercise.solve(10_000).unwrap();
        proof.cut(proof.lines().len() - 1);
        for (face, width) in [(Face::Tex, 35.0), (Face::Tex, 48.0), (Face::Screen(Notation::Ascii), 58.0)] {
            let parts: Vec<Part> = Parts::new(&proof, face, width).collect();
            for (number, part) in parts.iter().enumerate() {
                assert_eq!(part.name, (number > 0).then_some(Element::Short(Short::Derivation, number)));
                assert!(part.root.extent.width <= width + 1.0, "{:?} in {face:?}", part.root.extent);
                assert!(part.root.extent.levels <= MAX_LEVELS);
            }
            let equations = parts.iter().flat_map(|part| &part.equations);
            let meanings = equations.map(|equation| (format!("{:?}", equation[0]), &equation[2..])).collect();
            let mut reader = Reader { parts: &parts, meanings, lines: Vec::new() };
            reader.read(&parts[0].root, 0);
            assert_eq!(reader.lines.len(), proof.lines().len());
            for ((depth, text, basis), line) in reader.lines.iter().zip(proof.lines()) {
                assert_eq!(
                    (*depth, *basis),
                    (line.depth, line.step.map_or(Basis::Open, |step| Basis::Rule(step.rule)))
                );
                assert_eq!(unbracketed(text), unbracketed(&Notation::Unicode.sequent(proof.model(), &line.sequent)));
            }
        }
    }
}

#[test]
fn formulas_are_bracketed_as_in_the_tutor() {
    for text in [
        "p & q & (r & p) | !(p | q) | false",
        "(p -> q) -> (p <-> AX !true)",
        "AG (p -> EF EG A[p & q U E[!p R (q | r)]]) & E[a W 'b c']",
    ] {
        let formula: Formula = text.parse().unwrap();
        for notation in [Notation::Unicode, Notation::Ascii] {
            assert_eq!(math::plain(&math::formula(&formula), notation), notation.formula(&formula));
        }
    }
}

#[test]
fn schemas_lose_nothing_in_the_setting() {
    for schema in Rule::ALL.map(schema) {
        for judgement in schema.premises.iter().chain([&schema.conclusion]).chain(&schema.side_condition) {
            assert_eq!(math::plain(&judgement.0, Notation::Ascii), Notation::Ascii.prose(&judgement.to_string()));
        }
    }
}

#[test]
fn an_unfinished_proof_shows_its_open_goal_and_claims_nothing() {
    let exercise = goal_on(PAPER, "decide s0 |- AG q");
    let unfinished = exercise.start(Claim::Holds);
    for (format, open) in
        [(Format::Latex, r"\boxed{\textrm{open}}"), (Format::Svg, ">open<"), (Format::Html, ">open</b>")]
    {
        let text = proof(subject(&exercise), Claim::Holds, &unfinished, options(format)).unwrap();
        assert!(
            text.contains(open) && text.contains("An unfinished attempt") && text.contains("1 open goal"),
            "{text}"
        );
        assert!(!text.contains("A proof that") && !text.contains("fails"));
    }
}

#[test]
fn every_format_keeps_to_its_limit() {
    let exercise = ring(60);
    let (claim, solved) = exercise.solve(100).unwrap();
    for (format, fragment) in
        [(Format::Latex, false), (Format::Latex, true), (Format::Svg, false), (Format::Html, false)]
    {
        let within =
            |max_bytes| proof(subject(&exercise), claim, &solved, Options { max_bytes, fragment, ..options(format) });
        let text = within(usize::MAX).unwrap();
        assert_eq!(within(text.len()).as_ref(), Some(&text));
        assert_eq!((within(text.len() - 1), within(0)), (None, None));
    }
}

#[test]
fn named_tags_keep_a_deep_proof_linear() {
    let exercise = ring(20_000);
    let (claim, solved) = exercise.solve(30_000).unwrap();
    let latex = proof(subject(&exercise), claim, &solved, options(Format::Latex)).unwrap();
    assert_eq!(latex.matches("\\infer[").count(), 20_001);
    assert!(latex.len() < 300 * 20_000);
    assert_eq!(proof(subject(&exercise), claim, &solved, options(Format::Html)), None);
}

#[test]
fn a_deep_outline_goes_on_in_linked_sub_proofs() {
    let exercise = ring(70);
    let (claim, solved) = exercise.solve(100).unwrap();
    let html = proof(subject(&exercise), claim, &solved, options(Format::Html)).unwrap();
    assert_eq!(html.matches("<details").count(), html.matches("</details>").count());
    assert_eq!(html.matches("<b class=\"rule\">").count(), 71);
    for number in 1..=3 {
        assert!(html.contains(&format!("href=\"#d{number}\"")) && html.contains(&format!("id=\"d{number}\"")));
    }
}

#[test]
fn a_repeated_sub_proof_is_printed_once_except_where_it_must_read_back() {
    let exercise = goal_on("s -> a, b, c; a -> t; b -> t; c -> t; t -> u; u {q} -> u", "prove s |- AX EX EF q");
    let (claim, solved) = exercise.solve(100).unwrap();
    let count =
        |format, text| proof(subject(&exercise), claim, &solved, options(format)).unwrap().matches(text).count();
    assert_eq!((count(Format::Latex, r"\mathsf{EF}_1"), count(Format::Latex, r"\mathcal{D}_{1}")), (1, 4));
    assert_eq!((count(Format::Tree, "EF1"), count(Format::Tree, "D₁")), (1, 4));
    assert_eq!((count(Format::Svg, ">EF1<"), count(Format::Svg, "D₁")), (1, 4));
    assert_eq!((count(Format::Html, ">EF1</b>"), count(Format::Html, "href=\"#d1\"")), (1, 3));
    assert_eq!([Format::Map, Format::Text, Format::Json].map(|format| count(format, "EF1")), [3; 3]);
    assert_eq!(count(Format::Html, ">EF1</text>"), 1 + 3, "once in the tree, and thrice in the map");
}
