//! Names, formulas and sequents as elements that each format sets in its own way, and how wide a line of them is.

use compact_str::CompactString;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::tex_letters::{indexed, is_boxed};
use crate::kernel::{Rule, Sequent};

use crate::logic::{Formula, Model, Repertoire, Shape, StateId, Symbol};
use crate::syntax::{Mention, Notation, is_plain_word, subscript};

pub(crate) type Math = Vec<Element>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    /// A state or an atom, or a stretch of a long one. This is the only element that holds a user's text.
    Name(CompactString),
    /// `AG`, or the `A` and the `U` of `A[φ U ψ]`.
    Operator(CompactString),
    /// A word of ours among the symbols.
    Word(&'static str),
    Symbol(char),
    /// `ℳ,` before a sequent. The paper writes it; the screen does not.
    Model,
    /// What stands between the brackets of a tag.
    Tag(Math),
    /// The name that we gave to something too large to write in place.
    Short(Short, usize),
    /// Where a line may end.
    Break,
}

/// What an abbreviation stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Short {
    State,
    Tag,
    Formula,
    Derivation,
}

pub(super) const DOTS: Element = Element::Symbol('…');
pub(super) const SPACE: Element = Element::Symbol(' ');
pub(super) const COMMA: [Element; 3] = [Element::Symbol(','), SPACE, Element::Break];

/// The widest stretch of a name that is never broken, in ems.
const STRETCH: f64 = 11.0;

/// A name, in quotes if a formula would need them.
pub(crate) fn name(name: &str) -> Math {
    let quote = (!is_plain_word(name)).then_some(Element::Symbol('\''));
    let mut math = Math::from_iter(quote.clone());
    let (mut start, mut width) = (0, 0.0);
    for (at, letter) in name.char_indices() {
        width += Face::Tex.letter(letter);
        if width > STRETCH {
            let end = name[start..at].rfind([' ', '_', '-']).map_or(at, |gap| start + gap + 1);
            math.extend([Element::Name(name[start..end].into()), Element::Break]);
            (start, width) = (end, Face::Tex.text(&name[end..at]) + Face::Tex.letter(letter));
        }
    }
    math.push(Element::Name(name[start..].into()));
    math.extend(quote);
    math
}

/// `a, b, c`
pub(crate) fn list<'a>(names: impl Iterator<Item = &'a str>) -> Math {
    names.map(name).collect::<Vec<_>>().join(&COMMA[..])
}

/// `{a, b}`
pub(crate) fn set<'a>(names: impl Iterator<Item = &'a str>) -> Math {
    [vec![Element::Symbol('{')], list(names), vec![Element::Symbol('}')]].concat()
}

/// `head: rest`
pub(crate) fn captioned(head: Math, rest: Math) -> Math {
    [head, vec![Element::Word(":"), SPACE, Element::Break], rest].concat()
}

/// Words of ours that are made up as they are needed.
pub(super) fn words(text: &str) -> Math {
    text.chars().map(Element::Symbol).collect()
}

/// `Round 2`
pub(crate) fn numbered(word: &'static str, number: usize) -> Math {
    [vec![Element::Word(word), SPACE], words(&number.to_string())].concat()
}

pub(crate) fn operators(Repertoire(symbols): &Repertoire) -> Math {
    let set = |symbol: &Symbol| match symbol {
        Symbol::Temporal(operator) => vec![Element::Operator(operator.name().into())],
        connective => connective.name().chars().map(Element::Symbol).collect(),
    };
    symbols.iter().map(set).collect::<Vec<_>>().join(&COMMA[..])
}

pub(super) fn labels(model: &Model, state: StateId) -> Math {
    set(model.labels(state))
}

/// `a → b → c`
pub(crate) fn path<'a>(states: impl Iterator<Item = &'a str>) -> Math {
    states.map(name).collect::<Vec<_>>().join(&[Element::Symbol('→'), Element::Break][..])
}

pub(super) fn mention(mention: &Mention) -> Math {
    match mention {
        Mention::Formula(whole) => formula(whole),
        Mention::Sequent { state, tag, formula: whole } => {
            sequent(name(state), list(tag.iter().map(String::as_str)), formula(whole))
        }
        Mention::Path(states) => path(states.iter().map(String::as_str)),
        Mention::Set(states) => set(states.iter().map(String::as_str)),
    }
}

/// `s0 {p, q} → s1, s2`
pub(super) fn row(model: &Model, state: StateId) -> Math {
    let mut math = [name(model.name(state)), vec![SPACE, Element::Break], labels(model, state)].concat();
    if !model.successors(state).is_empty() {
        math.extend([Element::Symbol('→'), Element::Break]);
        math.extend(list(model.successors(state).iter().map(|&next| model.name(next))));
    }
    math
}

/// `ℳ, state ⊢[tag] formula`
pub(super) fn sequent(state: Math, tag: Math, formula: Math) -> Math {
    [vec![Element::Model], state, vec![Element::Symbol('⊢'), Element::Tag(tag), Element::Break], formula].concat()
}

/// A line of a text proof.
pub(crate) fn step(model: &Model, goal: &Sequent, rule: Option<Rule>) -> Math {
    let tag = list(goal.tag.states().into_iter().map(|state| model.name(state)));
    let by = rule
        .into_iter()
        .flat_map(|rule| [SPACE, SPACE, Element::Break, Element::Word("by"), SPACE, Element::Word(rule.name())]);
    sequent(name(model.name(goal.state)), tag, formula(&goal.formula)).into_iter().chain(by).collect()
}

pub(crate) fn formula(whole: &Formula) -> Math {
    operator(whole, whole.visit_operands(formula))
}

/// The outermost operator of `whole` over operands that are already written, with the brackets that they need.
pub(super) fn operator(whole: &Formula, mut written: [Math; 2]) -> Math {
    use Element::{Break, Operator, Symbol};
    use Shape::*;
    for (at, (operand, math)) in whole.operands().zip(&mut written).enumerate() {
        let chains = at == 0 && whole.chains_with(operand);
        if operand.is_connective() && !chains && math.len() > 1 {
            math.insert(0, Symbol('('));
            math.push(Symbol(')'));
        }
    }
    let quantifier = whole.quantifier().map_or_else(String::new, |quantifier| format!("{quantifier:?}"));
    let prefix = |letter| (vec![Operator(format!("{quantifier}{letter}").into()), SPACE, Break], vec![], None);
    let infix = |symbol| (vec![], vec![Symbol(symbol), Break], None);
    let bracket = |letter: &str| {
        let between = vec![SPACE, Operator(letter.into()), SPACE, Break];
        (vec![Operator(quantifier.as_str().into()), Symbol('['), Break], between, Some([Break, Symbol(']')]))
    };
    let (mut math, between, after) = match whole.shape() {
        True => return vec![Symbol('⊤')],
        False => return vec![Symbol('⊥')],
        Atom(atom) => return name(atom),
        Not(_) => (vec![Symbol('¬')], vec![], None),
        Next(..) => prefix('X'),
        Finally(..) => prefix('F'),
        Globally(..) => prefix('G'),
        And(..) => infix('∧'),
        Or(..) => infix('∨'),
        Implies(..) => infix('→'),
        Iff(..) => infix('↔'),
        Until(..) => bracket("U"),
        Release(..) => bracket("R"),
        WeakUntil(..) => bracket("W"),
    };
    let [left, right] = written;
    math.extend(left.into_iter().chain(between).chain(right).chain(after.into_iter().flatten()));
    math
}

/// Whether a symbol brings its own space on both sides.
pub(super) fn is_spaced(symbol: char) -> bool {
    matches!(symbol, '∧' | '∨' | '→' | '↔' | '∈' | '∉' | '=')
}

/// As the tutor writes it on the screen.
pub(super) fn plain(math: &[Element], notation: Notation) -> String {
    let mut text = String::new();
    for element in math {
        match element {
            Element::Name(name) => {
                text += name;
                // Without the mark, two right-to-left names change places around the symbol between them.
                text.extend(name.contains(|letter| ('\u{590}'..='\u{8FF}').contains(&letter)).then_some('\u{200E}'));
            }
            Element::Operator(operator) => text += operator,
            Element::Word(word) => text += word,
            Element::Symbol('⊢') => text += notation.pick(" ⊢", " |-"),
            Element::Symbol('′') => text.push(notation.pick('′', '\'')),
            Element::Symbol('ᵢ') => text.push(notation.pick('ᵢ', 'i')),
            &Element::Symbol(symbol) => {
                let gap = if is_spaced(symbol) { " " } else { "" };
                text.extend([gap, &notation.prose(symbol.encode_utf8(&mut [0; 4])), gap]);
            }
            Element::Tag(tag) => text.extend(["[", &plain(tag, notation), "] "]),
            &Element::Short(short, number) => {
                text += match short {
                    Short::State => "S",
                    Short::Tag => "U",
                    Short::Formula => notation.pick("Φ", "Phi"),
                    Short::Derivation => "D",
                };
                text += &notation.pick(subscript(number), format!("#{number}"));
            }
            Element::Model | Element::Break => {}
        }
    }
    text
}

/// The font that widths are given for, in ems. The fonts are not at hand, so they are estimates.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Face {
    /// Computer Modern, with tags as subscripts.
    Tex,
    /// DejaVu Sans or Verdana, which are the widest of the common sans-serif fonts.
    Screen(Notation),
    /// A terminal, whose widths are exact.
    Cells(Notation),
}

/// The width of a terminal's cell, in ems.
const CELL: f64 = 0.5;

pub(super) fn ems(columns: usize) -> f64 {
    columns as f64 * CELL
}

pub(super) fn columns(ems: f64) -> usize {
    (ems / CELL) as usize
}

impl Face {
    pub(super) fn notation(self) -> Notation {
        if let Self::Screen(notation) | Self::Cells(notation) = self { notation } else { Notation::Unicode }
    }

    /// Half of a width, as near as anything can be placed.
    pub(super) fn half(self, width: f64) -> f64 {
        if let Self::Cells(_) = self { ems(columns(width) / 2) } else { width / 2.0 }
    }

    /// Between premises. In a terminal, the selection's marker fits in it.
    pub(super) fn gap(self) -> f64 {
        if let Self::Cells(_) = self { ems(3) } else { 1.0 }
    }

    /// The height of a line of text, where a sequent with the bar over it is 2 high.
    pub(super) fn leading(self) -> f64 {
        if let Self::Cells(_) = self { 1.0 } else { 1.55 }
    }

    pub(super) fn letter(self, letter: char) -> f64 {
        let (tex, screen) = match letter {
            'i' | 'j' | 'l' | '.' | ',' | ' ' | '\'' => (0.31, 0.32),
            'f' | 't' | 'r' | 'I' | '(' | ')' | '[' | ']' | '-' | '!' | '|' => (0.42, 0.42),
            'm' | 'w' | 'M' | 'W' | '%' | '@' => (0.9, 0.97),
            'a'..='z' | '0'..='9' | '{' | '}' => (0.5, 0.63),
            'A'..='Z' => (0.76, 0.71),
            '₀'..='₉' => (0.45, 0.45),
            '\0'..='\x7F' => (0.78, 0.8),
            'à'..='ÿ' => (0.56, 0.66),
            _ => (0.85, [0.0, 0.8, 1.05][letter.width().unwrap_or(1).min(2)]),
        };
        match self {
            Self::Tex if is_boxed(letter) => 1.75,
            Self::Tex => tex,
            Self::Screen(_) => screen,
            Self::Cells(_) => ems(letter.width().unwrap_or(0)),
        }
    }

    pub(super) fn text(self, text: &str) -> f64 {
        // Some sequences, such as emoji, are not as wide as their characters one by one.
        if let Self::Cells(_) = self { ems(text.width()) } else { text.chars().map(|letter| self.letter(letter)).sum() }
    }

    pub(super) fn math(self, math: &[Element]) -> f64 {
        if let Self::Screen(notation) | Self::Cells(notation) = self {
            return self.text(&plain(math, notation));
        }
        let width = |element: &Element| match element {
            Element::Name(name) => match indexed(name) {
                Some((letter, digits)) => self.text(letter) + 0.4 * digits.len() as f64,
                None => self.text(name) + 0.05,
            },
            Element::Operator(operator) => 0.64 * operator.len() as f64,
            Element::Word(word) => self.text(word),
            Element::Symbol('∧' | '∨' | '⊢') => 1.13,
            Element::Symbol('→' | '↔' | '=') => 1.56,
            Element::Symbol('¬' | '⊤' | '⊥') => 0.7,
            Element::Symbol('[' | ']') => 0.28,
            &Element::Symbol(symbol) => self.letter(symbol),
            Element::Model => 1.65,
            Element::Tag(tag) => 0.55 + 0.8 * self.math(tag),
            Element::Short(_, number) => 0.95 + 0.4 * number.to_string().len() as f64,
            Element::Break => 0.0,
        };
        math.iter().map(width).sum()
    }
}

/// The elements in lines of at most `width` ems, as far as their breaks allow.
pub(super) fn wrapped(math: &[Element], face: Face, width: f64) -> Vec<Math> {
    let mut lines: Vec<Math> = Vec::new();
    for run in math.split(|element| *element == Element::Break) {
        match lines.last_mut() {
            Some(line) if face.math(line) + face.math(run) <= width => line.extend_from_slice(run),
            _ => lines.push(run.to_vec()),
        }
    }
    for line in &mut lines {
        line.pop_if(|last| *last == SPACE);
    }
    lines
}
