//! The help policy. Judges say all that they find, and this alone decides how much of it a student is told.

use super::answer::{Objection, Verdict};
use super::loss::{missed_stop, missed_stop_on_the_way};
use super::mistake::{Advice, Fault};
use super::reply::{Reply, Tone};
use super::run::{Run, Tally};
use super::speech::Speech;
use crate::kernel::instantiate;
use crate::logic::{Formula, Model};
use crate::prover::Prover;
use crate::render::english::english;
use crate::syntax::{Diagnostic, listed};

/// How much the tutor may say. What each level means is known only here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Help(Level);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Level {
    #[default]
    Full,
    Rules,
    None,
    /// Not even a yes or a no. No file can ask for it.
    Sealed,
}

/// What can be asked of the tutor beside a yes or a no.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aid {
    /// How to get on: hints, solutions, par, the news that a proof is lost, and exploring the model.
    Strategy,
    /// How the rules and the formulas work: what is wrong and its name, a formula in words, the rules that fit, and
    /// steps that are mere chores.
    Reasons,
}

impl Help {
    pub(crate) const NONE: Self = Self(Level::None);
    pub(crate) const SEALED: Self = Self(Level::Sealed);
    pub(crate) const WORDS: [&str; 3] = ["full", "rules", "none"];

    pub(crate) fn named(word: &str) -> Option<Self> {
        [Level::Full, Level::Rules, Level::None].map(Self).into_iter().find(|help| help.word() == word)
    }

    pub(crate) fn word(self) -> &'static str {
        self.described(Self::WORDS)
    }

    pub(crate) fn gives(self, aid: Aid) -> bool {
        self.0 == Level::Full || self.0 == Level::Rules && aid == Aid::Reasons
    }

    /// The one of these three texts, from most help to least, that describes this level.
    pub(crate) fn described(self, texts: [&'static str; 3]) -> &'static str {
        texts[(self.0 as usize).min(Level::None as usize)]
    }

    /// The refusal for a student who asks how to get on, unless they may.
    pub(super) fn refuse_strategy(self) -> Option<Reply> {
        let text =
            "This exercise is to be done on your own, so there are no hints or solutions. The rule sheet is allowed.";
        (!self.gives(Aid::Strategy)).then(|| Reply::refusal(text))
    }

    /// The refusal of a step: each fault by name, or else only the `bare` words. In a proof that is known to be lost,
    /// no way of going on is good advice.
    pub(super) fn refusal(self, faults: &[Fault], is_lost: bool, bare: &str) -> Reply {
        if !self.gives(Aid::Reasons) || faults.is_empty() {
            return Reply::refusal(bare);
        }
        let worded = |fault: &Fault| match fault.advice {
            Advice::Change(_) | Advice::Prove(..) | Advice::Steps(..) if is_lost => fault.text.clone(),
            _ => fault.in_tutor(),
        };
        let named = |fault: &Fault| Reply::neutral(worded(fault)).titled(Tone::Refusal, fault.mistake.title());
        let path = faults.iter().map(|fault| &fault.path).find(|path| !path.is_empty()).cloned().unwrap_or_default();
        Reply { path, ..faults.iter().map(named).collect() }.advising(faults.iter().map(worded))
    }

    /// Checks advice before it is given: no step is recommended that loses the proof. Where nothing may be said of
    /// strategy, none is recommended at all.
    pub(super) fn vet(self, fault: &mut Fault, model: &Model, prover: &mut Prover) {
        let say = Speech(model);
        let checked = match (&fault.advice, self.gives(Aid::Strategy)) {
            (Advice::Prove(_, premises), false) => {
                Some(format!("The rule asks for {}.", listed(premises.iter().map(|premise| say.sequent(premise)))))
            }
            (Advice::Steps(_, goal, steps), true) => {
                let winning =
                    Vec::from_iter(steps.iter().filter(|&&step| prover.wins(goal, step)).map(|&step| say.step(step)));
                (!winning.is_empty()).then(|| format!("Use {}.", winning.join(" or ")))
            }
            (advice @ (Advice::Prove(..) | Advice::Change(_) | Advice::None), true) => {
                let own = if let Advice::Prove(_, premises) = advice { &premises[..] } else { &[] };
                let all = fault.mended.iter().flat_map(|(goal, step)| instantiate(model, goal, *step).premises);
                own.iter().cloned().chain(all).find(|premise| !prover.is_valid(premise)).map(|lost| {
                    let stop = fault.mended.as_ref().and_then(|(goal, step)| missed_stop(prover, say, goal, *step));
                    let doom = format!("But {} has no proof, so this step cannot work.", say.sequent(&lost));
                    Vec::from_iter([doom].into_iter().chain(stop)).join(" ")
                })
            }
            (Advice::GoBackBeforeLoop(goal), true) => missed_stop_on_the_way(prover, say, goal),
            _ => None,
        };
        checked.into_iter().for_each(|checked| fault.advice = Advice::Change(checked));
    }

    /// A fault in a proof that was written whole, as the tutor tells it.
    pub(super) fn diagnostic(self, found: Diagnostic) -> Diagnostic {
        if self.gives(Aid::Reasons) {
            found
        } else {
            Diagnostic { span: found.span, ..Diagnostic::file_error("this is not legal") }
        }
    }

    /// What the student is told of a verdict. That an answer cannot be read is said at every level.
    pub(super) fn verdict(self, found: Verdict) -> Verdict {
        match found {
            Verdict::Unreadable(_) => found,
            _ if self == Self::SEALED => Verdict::Recorded,
            _ => found,
        }
    }

    /// What the student is shown of an objection to their answer.
    pub(super) fn objection(self, found: Objection) -> Objection {
        match self.0 {
            Level::Full => found,
            Level::Rules => Objection { evidence: found.evidence.filter(|it| !it.gives_answer_away), ..found },
            Level::None | Level::Sealed => Objection::default(),
        }
    }

    /// The counts as the student may see them in their records, which name mistakes.
    pub(crate) fn tally(self, mut tally: Tally) -> Tally {
        tally.mistakes.retain(|_, _| self.gives(Aid::Reasons));
        tally
    }

    /// What is said of a run at its end. `is_best` says whether the result is good enough for a star.
    pub(super) fn report(self, run: &Run, is_best: bool) -> String {
        run.report(is_best, self.gives(Aid::Reasons))
    }

    /// A formula in words, which is half of the answer to an exam question.
    pub(crate) fn in_words(self, formula: &Formula, model: Option<&Model>) -> Option<String> {
        self.gives(Aid::Reasons).then(|| english(formula, model))
    }
}
