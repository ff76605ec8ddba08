title "EG and AG: closing loops"

model stay {
  s0 {p} -> s0, s1
  s1 {}  -> s1
}

exercise stay-put {
  prove s0 |- EG p
  title "Coming back closes a G-goal"
  text "On some path p is true for ever. Step with EG2 until you stand in a state that is in the tag; then EG1 closes the goal."
  hint "EG1 is not allowed yet, since the tag is empty. Use EG2 and choose s0 itself as the successor."
  after "Three steps cover the endless path s0, s0, s0 and so on. A loop needs checking only once."
}

model lasso {
  s0 {p} -> s1
  s1 {p} -> s2, s3
  s2 {p} -> s4
  s3 {p} -> s1
  s4 {}  -> s0
}

exercise find-the-lasso {
  prove s0 |- EG p
  title "A path that ends in a loop"
  text "Find a loop with p all the way round. It need not come back to s0: any state in the tag will do."
  hint "s2 has p, but its only arrow leads to s4, which has not."
  hint "Go from s0 to s1, to s3, and back to s1."
  after "Your path is a lasso: the stem s0, then the loop s1, s3 for ever. In a finite model, every true EG has a witness of this shape."
}

model melt {
  s0 {p} -> s1
  s1 {p} -> s2
  s2 {}  -> s3
  s3 {p} -> s0, s4
  s4 {p} -> s3
}

exercise eg-in-rounds {
  mark EG p
  steps rounds
  title "EG, round by round"
  text "For G the set shrinks. Start with the states that have p. In each later round, drop those with no successor in the round before."
  hint "s1 goes first, since its only successor lacks p. That leaves another state without a marked successor."
  after "What is left can keep itself going: s3 and s4 each have a successor in the set. F grows from nothing, and G shrinks from everything."
}

model boot {
  s0 {}     -> s1
  s1 {p, q} -> s2
  s2 {q}    -> s1
}

exercise only-forwards {
  prove s1 |- AG q
  title "AG sees only what can be reached"
  text "From s1 on, q is always true. The state s0 lacks q, but no path from s1 leads there, so it never comes up."
  hint "Use AG2 at s1 and at s2, proving q at each. Back at s1, which is then in the tag, use AG1."
  after "AG q is true at s1 and false at s0. It speaks of the states that can still be reached, never of the past."
}

exercise always-if {
  prove s0 |- AG (p -> q)
  title "A rule that every state obeys"
  text "Wherever p is true, so is q. The implication is checked anew in each state, and the side to keep may differ."
  hint "Where p is false, keep ¬p with or1. At s1, where p is true, keep q with or2."
  after "AG (p → q) is the shape of most rules for a system: in every state, if this, then that. States without p obey it for free."
}

model petals {
  s0 {p} -> s1, s2
  s1 {p} -> s0
  s2 {p} -> s2
}

exercise close-every-branch {
  prove s0 |- AG p
  title "AG: every branch needs its loop"
  text "p is true all along every path. AG2 follows all the arrows, and each branch goes on until it meets its own tag."
  hint "The branch through s1 closes when it is back at s0. The branch through s2 closes on its second visit to s2."
  after "Both branches ended in a loop, so no path leads out of the states that you checked. That is why p holds for ever."
}

model shortcut {
  s0 {p} -> s1, s2
  s1 {p} -> s2
  s2 {p} -> s2
}

exercise own-tag {
  prove s0 |- AG p
  title "Each branch has its own tag"
  text "Two branches reach s2. A tag holds only the states on its own branch, so a visit on one does not close the other."
  hint "Before you use AG1, check that the goal's state stands inside the goal's own brackets."
  hint "On each of the two branches, s2 needs AG2 once before AG1 is allowed."
  after "You checked s2 twice, once on each branch. A tag records one path, and only coming back on that same path makes a loop."
}

