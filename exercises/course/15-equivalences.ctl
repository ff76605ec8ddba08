title "When two formulas say the same"

model one-by-one {
  a {p} -> b
  b {q} -> b
}

card equivalent {
  model one-by-one
  choose
  title "One model tells them apart"
  text "Two formulas are equivalent if they are true in the same states of every model. To show that they are not, one
    model is enough, with a state where one is true and the other false.

    What does this model show about EF p ∧ EF q and EF (p ∧ q)?"
  right "They are not equivalent" because "At a, p can be reached and so can q, but no state has both."
  wrong "They are equivalent" because "No example can show that. And here they differ at a."
  wrong "Nothing" because "At a, one of them is true and the other false."
  tree a
  depth 2
  holds a |- EF p & EF q
  fails a |- EF (p & q)
  teaches distributed
}

card finding-a-model {
  compare EX p == AX p
  title "Finding such a model"
  text "Put both formulas into words, and guess which asks for less. Build the smallest model that makes that one true
    at the first state, and see whether the other is false there. If not, try a branch or a loop. Tell these two apart."
  after "Two or three states nearly always do."
}

card arguing-for-all {
  model one-by-one
  choose
  title "No example shows equivalence"
  text "That two formulas are equivalent takes an argument about all models, in both directions. Make it for yourself
    before you answer 'equivalent'. The tutor does not guess either: it decides the question exactly.

    Why is EF (p ∨ q) equivalent to EF p ∨ EF q?"
  wrong "Both are true at a in this model" because "One model says nothing about the others."
  wrong "An operator can always be moved inside a connective"
    because "The first card showed that EF cannot be moved inside ∧."
  right "A path to p ∨ q is a path to p or one to q, and the other way round"
  tree a
  depth 2
  marking p | q
  holds a |- EF (p | q)
  holds a |- EF p | EF q
}

exercise always-and {
  compare AG (p & q) == AG p & AG q
  title "Does AG split over 'and'?"
  text "Say that the two are equivalent, or build a model with a start state where one is true and the other false."
  hint "Spell out what each side asks of a reachable state. Could a state satisfy one demand and not the other?"
  hint "They are equivalent: both ask for p and for q in every reachable state."
  after "AG and ∧ both mean 'all of these', so their order does not matter. By duality, EF (p ∨ q) is equivalent to EF p ∨ EF q."
}

exercise always-or {
  compare AG (p | q) == AG p | AG q
  title "Does AG split over 'or'?"
  text "Put each side into words. Then say that the two are equivalent, or tell them apart with a model."
  hint "Every day is wet or dry: is it then always wet, or always dry? On the left, each state chooses a side for itself. On the right, one side must do for all."
  hint "They differ. Let the side that holds change along a path."
  after "In your model the true side changes from one state to another. AG p ∨ AG q is the stronger formula: it implies AG (p ∨ q)."
}

exercise unfold-once {
  compare EG p == p & EX EG p
  title "Now, and from the next state on"
  text "The right side takes the first state of the path apart from the rest. Is anything gained or lost by that?"
  hint "Take a path with p all the way, and cut off its first state. Then try the opposite: put a state with p in front of such a path."
  hint "They are equivalent. The right side is just what the rule EG2 asks for."
  after "This law is the rule EG2 as a formula: p here, and EG p at one successor. Each of F, G, U and R has such a law, and a rule to match."
}

exercise often-or-for-good {
  compare AG AF p == AF AG p
  title "Does the order matter?"
  text "The same two operators, the other way round. Put each side into words before you answer."
  hint "One says that p comes again and again, and the other that p comes to stay."
  hint "They differ. Think of the lamp that blinks."
  after "In your model p always comes back, but is not bound to come for good. AF AG p is the stronger formula: it implies AG AF p."
}

exercise next-and-finally {
  compare AX AF p == AF AX p
  title "Do AX and AF swap?"
  text "Along a single path, 'next, then some time' is the same as 'some time, then next'. And when paths branch? This is hard, so use the hints."
  hint "AF AX p needs a state all of whose successors have p. Can a path keep meeting p, and never pass such a state?"
  hint "They differ. A state with p may stay where it is, or make a short detour without p."
  after "Every path meets p after its first step, yet one never passes a state whose successors all have p. Each A looks at all branches anew."
}

exercise only-until {
  express AG p
  operators EU
  title "One operator in place of another"
  text "Write a formula that means AG p, with E[... U ...] as its only operator about time. You may use !, and EF φ is E[true U φ]."
  hint "First say it with EF: no state without p can be reached. Then write that EF as an Until that asks nothing on the way."
  after "AG p is ¬E[⊤ U ¬p]. In such ways EX, EG and EU can express all of CTL, so a model checker needs only three algorithms."
}

exercise build-or-refuse {
  build p & AG (p -> EX p) & AF !p
  title "Can all three be true?"
  text "p is true now, p can always be kept for one more step, and p is bound to end. Build such a model, or say that it is impossible."
  hint "Start where p is true, and use the second part again and again. What kind of path do you get?"
  hint "It is impossible. The first two parts give a path with p for ever, which the third forbids."
  after "The first two parts imply EG p, and the third is its negation. Requirements that each sound fine can rule out every system together."
}

model turnabout {
  s0 {p} -> s1
  s1 {q} -> s0
}

exercise write-the-difference {
  write s0 |- AG p | AG q
  title "Prove the difference"
  text "In this model AG (p ∨ q) holds. Write the whole refutation of AG p ∨ AG q, which shows that the two differ."
  hint "The negation is EF !p & EF !q. One search takes a step, and the other stops at once."
  after "A model that tells two formulas apart comes with two proofs: of the one, and of the other's negation."
  claim fails
  holds s0 |- AG (p | q)
}

after "- One model shows that two formulas differ. That they are equivalent takes an argument about all models.
  - AG splits over ∧, and EF over ∨. The other way round, neither does.
  - The order of operators matters: AG AF is not AF AG, and AX AF is not AF AX.
  - EG unfolds into 'now' and 'from the next state on', as its rule EG2 does.
  - One operator can stand in for another: AG φ is ¬EF ¬φ, and EF φ is E[⊤ U φ]."
