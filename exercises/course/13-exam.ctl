title "Exam practice"

model trail {
  s0 {p} -> s1
  s1 {p} -> s0, s2
  s2 {q} -> s1
}

exercise write-the-tags {
  prove s0 |- EF q
  title "Writing tags yourself"
  text "Pick a rule, then type its premise with its tag, in the form s1 |-[s0] EF q. The tag gains the state that you leave."
  hint "After two steps the goal is s2 |-[s0,s1] EF q. The premise of EF1 is about a subformula, so it is s2 |-[] q."
  after "Each tag that you wrote is the path so far, without the state that you are in. It became empty when the formula became smaller."
  entry write
}

model twin {
  s0 {p} -> s0, s1
  s1 {p} -> s0
}

exercise write-every-premise {
  prove s0 |- AG p
  title "Writing several premises"
  text "Type all the premises of a step, a line for each or with ; between them. AG2 has one for p here, and one for each successor."
  hint "The first step has three premises: s0 |-[] p; s0 |-[s0] AG p; s1 |-[s0] AG p"
  after "Each AG2 had one premise more than its state has arrows. Counting them is a quick check on paper."
  entry write
}

model swing {
  s0 {p}    -> s1, s2
  s1 {p, q} -> s1
  s2 {q}    -> s0
}

exercise write-the-negation {
  refute s0 |- AF (p & q)
  title "Writing the negation"
  text "First type the negated formula, with ! only on atoms, and then prove it. From here on you get no advice on strategy."
  hint "AF becomes EG and ∧ becomes ∨, which gives EG (!p | !q). Then stay away from s1."
  after "On paper, a refutation is these two parts: the negation in normal form, then an ordinary proof. Yours is a loop that avoids p ∧ q."
  help rules
  entry write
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
  text "The last one. Do it on paper first, tags and all, and then type it in. If it goes through unchanged, you are ready."
  hint "It holds. Only s0 has p; from there go to s1, and start the search for q with an empty tag."
  after "Wherever p holds, some next state can still reach q. You kept three operators and their tags apart, which is all that an exam asks."
  help none
  entry write
}
