title "Exam practice"

model lane {
  a {}  -> b
  b {}  -> a, c
  c {p} -> c
}

card order-of-work {
  model lane
  choose
  title "The order of work"
  text "In an exam nobody tells you that a proof is lost, so decide on the model before you write, from the innermost
    part outwards. Then write the goal in normal form. If the formula fails, that is its negation.

    What is the first line for the question 'does AF AG p hold at a?'"
  wrong "a ⊢[] AF AG p" because "It fails: the path a, b, a, b never comes to c."
  wrong "a ⊢[] EG AG ¬p" because "The inner operator has to turn into its dual too."
  right "a ⊢[] EG EF ¬p" because "AG p holds only at c, and one path stays away from there."
  tree a
  depth 3
  marking AG p
  fails a |- AF AG p
  holds a |- EG EF !p
}

card checking-your-proof {
  flaw a |- AF AG p
  title "Checking your own proof"
  text "Then check each step. Outermost operator? Side condition? Every successor for A, and one for E? The premise
    about this state? The old tag plus the state left, or else the empty tag? Find the first slip in this refutation."
  after "Most marks are lost on one of those five questions. From here on, the help is taken away bit by bit."
  proof {
    a |-[] EG EF !p  by EG2
      a |-[] EF !p  by EF1
        a |-[] !p  by not-p
      b |-[a] EG EF !p  by EG2
        b |-[] EF !p  by EF1
          b |-[] !p  by not-p
        a |-[b] EG EF !p  by EG1
  }
}

model harbour {
  s0 {}  -> s1
  s1 {p} -> s0, s2
  s2 {p} -> s2
}

exercise write-nested-tags {
  decide s0 |- EF AG p
  title "Tags under nested operators"
  text "Decide, and write the proof. Mind the moment when you pass from the outer operator to the inner one."
  hint "It holds, but s1 is too early to stop. The goal s2 |-[] AG p starts with an empty tag."
  after "The system can reach s2, where p is true for good. The tag of EF was dropped at EF1, and AG built up its own from nothing."
  help rules
  entry write
}

model question-one {
  s0 {p}    -> s1, s2
  s1 {p, q} -> s3
  s2 {p}    -> s1, s3
  s3 {r}    -> s0
}

exercise exam-until {
  decide s0 |- A[p U q] | AX r
  title "Exam question: Until"
  text "As in an exam: a wrong step is rejected without a reason. Work out the verdict on the model before you write anything."
  hint "It fails. The negation is E[!p R !q] & EX !r, and the path s0, s2, s3 shows its left half."
  after "To refute an ∨ you refuted both sides: one path loses p before any q has come, and one successor lacks r."
  help none
  entry write
}

model question-two {
  s0 {p} -> s1
  s1 {}  -> s0, s2
  s2 {q} -> s2
}

exercise exam-nesting {
  decide s0 |- AG (p -> EX EF q)
  title "Exam question: nesting"
  text "Do it on paper first, tags and all, and then type it in, a step at a time."
  hint "It holds. Only s0 has p; from there go to s1, and start the search for q with an empty tag."
  after "Wherever p holds, some next state can still reach q. You kept three operators and their tags apart, which is all that an exam asks."
  help none
  entry write
}

model question-three {
  s0 {p}    -> s1, s2
  s1 {p, q} -> s0
  s2 {}     -> s2
}

exercise exam-whole {
  write s1 |- AG (p -> AF q)
  title "Exam question: written whole"
  text "The last one. Decide, and write it whole. A wrong proof is refused without a reason."
  hint "It fails. Go to s0, where p is true, and from there stay away from q for ever."
  after "You decided, negated, kept two tags apart and closed a loop, with nobody's help. Now sit the mock exam."
  help none
}

after "On paper, work in this order:
  - Decide on the model whether the formula holds, from the innermost part outwards.
  - Write the goal in normal form. If the formula fails, that is its negation.
  - At each step, name the rule, check its side condition and count its premises.
  - Give the same formula the old tag plus the state that you leave. Give a smaller formula the empty tag.
  - Check that every leaf is closed by a rule without premises."
