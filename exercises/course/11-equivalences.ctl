title "When two formulas say the same"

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
  text "The same question, with ∨. Every day is wet or dry. Is it then always wet, or always dry?"
  hint "On the left, each state chooses a side for itself. On the right, one side must do for all."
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
  text "Along a single path, 'next, then some time' is the same as 'some time, then next'. Is it still so when paths branch?"
  hint "AF AX p needs a state all of whose successors have p. Can a path keep meeting p, and never pass such a state?"
  hint "They differ. A state with p may stay where it is, or make a short detour without p."
  after "Every path meets p after its first step, yet one never passes a state whose successors all have p. Each A looks at all branches anew."
}

exercise only-until {
  express AG p
  operators EU
  title "One operator in place of another"
  text "Write a formula that means AG p, with E[... U ...] as its only operator about time. You may use ! and true."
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
