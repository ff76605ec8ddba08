title "EF, and why tags exist"

model corridor {
  s0 {p} -> s1
  s1 {}  -> s0, s2
  s2 {q} -> s2
}

exercise already-there {
  prove s0 |- EF p
  title "Eventually includes now"
  text "Some path reaches p. A path starts at the state you are in, so look there before you move."
  hint "EF1 stops and asks for p in the current state, and s0 has p."
  after "No arrow was followed. In CTL the future includes the present, so EF p is true wherever p is."
}

exercise walk-there {
  prove s0 |- EF q
  title "The tag remembers where you were"
  text "Walk to q with EF2 and stop there with EF1. Watch the tag after ⊢: each step adds the state that you have just left."
  hint "Go from s0 to s1 and on to s2. Stepping back to s0 would leave you stuck, since s0 is then in the tag."
  after "Read from the bottom up, your proof is the path s0, s1, s2. The tag grew at each step, so no walk can go on for ever."
}

model house {
  hall  {}     -> den, stair
  den   {lamp} -> pit
  pit   {}     -> pit
  stair {lamp} -> hall, attic
  attic {key}  -> stair
}

exercise plan-the-path {
  prove hall |- EF key
  title "Plan the path before you walk"
  text "You can get to the key, but one door leads to a part of the house with no way back. Find the whole path first."
  hint "Work backwards. The key is in the attic; which state has an arrow to the attic?"
  hint "Go from hall to stair to attic, and stop there."
  after "The key can be reached, although one wrong turn loses it for good. EF says what is possible, not what is bound to happen."
}

exercise fresh-tag {
  prove hall |- EF (key & EF lamp)
  title "A subformula starts a fresh tag"
  text "Fetch the key, and then reach a lamp. The second search has a tag of its own, so it may use rooms that the first has seen."
  hint "Walk to the attic and stop with EF1. The premise is about a smaller formula, so its tag is empty."
  hint "For EF lamp, step back from attic to stair."
  after "The whole walk is hall, stair, attic, stair. It repeats a state, which is fine: each EF keeps a tag of its own."
}

exercise ef-in-rounds {
  mark EF key
  steps rounds
  title "EF, round by round"
  text "Start with the rooms that have the key. In each later round, keep those and add every room with an arrow into the round before."
  hint "Which rooms have the key themselves? Each later round adds the rooms that are one arrow further away."
  after "Each round reached one arrow further back, until nothing was new. The den and the pit never joined: from there the key is out of reach."
}

model apart {
  s0 {}     -> s1, s2
  s1 {p}    -> s1
  s2 {q}    -> s3
  s3 {p, q} -> s0
}

exercise two-searches {
  prove s0 |- EF p & EF q
  title "Two EFs may take two paths"
  text "p can be reached, and q can be reached: two searches, which need not end in the same state. Which operator is outermost?"
  hint "Split with the rule 'and'. The nearest p is at s1, and the nearest q is at s2."
  after "Each EF had a path of its own. Nothing in this proof says that p and q are ever true together, or even on the same path."
  menu all
}

exercise one-search {
  prove s0 |- EF (p & q)
  title "One EF must find both at once"
  text "The same model, but now the ∧ is inside the EF. One state must have p and q together."
  hint "Neither s1 nor s2 will do as the place to stop. Only s3 has both atoms, and the way there is through s2."
  after "This time one state, s3, has both atoms. EF (p ∧ q) is the stronger claim: it implies EF p ∧ EF q, but not the other way round."
  menu all
}
