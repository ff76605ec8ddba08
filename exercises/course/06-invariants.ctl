title "AG: true wherever you go"

model round {
  a {p} -> b
  b {p} -> a, c
  c {}  -> c
}

card everywhere {
  model round
  choose
  title "AG: it always holds"
  text "AG p says that on every path, p is true all the way. So every row of the tree needs a mark: p is true in each
    state that can be reached, the first included.

    Is AG p true at a?"
  wrong "Yes, since the path a, b, a, b keeps p" because "That shows EG p. AG is about every path."
  wrong "Yes, since a and its successor have p" because "G looks further than one step."
  right "No" because "The path a, b, c comes to a state without p."
  tree a
  depth 3
  marking p
  fails a |- AG p
  holds a |- EG p
}

model safe {
  a {p} -> b, c
  b {p} -> a
  c {p} -> c
}

card play-ag {
  play a |- AG p
  title "Play AG"
  text "In this model, every state has p. Defend that AG p holds at a. The tutor chooses the way, and you are done when
    it comes back to a state."
  after "Whichever way the tutor goes, it must come back to a state in the end, since the model has only three."
  tree a
  depth 2
  marking p
}

card rules-for-ag {
  model safe
  choose
  title "The rules for AG"
  text "AG1 and AG2 are like EG1 and EG2, except that AG2 goes on at every successor.

    How many premises has AG2 for a ⊢[] AG p?"
  wrong "One" because "Each successor needs one, and a has two."
  wrong "Two" because "Do not forget the one for p at a itself."
  right "Three" because "They are a ⊢[] p, b ⊢[a] AG p and c ⊢[a] AG p."
  rules AG1, AG2
}

card watch-ag {
  prove a |- AG p
  title "Watch a proof of AG"
  text "Step through the tutor's proof. On its map, the tag of a row is the states on the way down to it. A state on
    another branch is not in it."
  after "Every branch closed a loop of its own."
  entry watch
  teaches tag-from-other-branch
}

card finish-ag {
  prove a |- AG p
  title "Finish a proof of AG"
  text "The branch through b has come back to a. Finish the one through c."
  after "The state c was not in its tag at first, so it needed one AG2 before AG1 was allowed."
  proof {
    a |-[] AG p  by AG2
      a |-[] p  by p
      b |-[a] AG p  by AG2
        b |-[] p  by p
        a |-[a,b] AG p  by AG1
      c |-[a] AG p
  }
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

exercise tags-ag {
  model boot
  prove s2 |- AG q
  title "The tags of AG"
  text "Pick the rules, and write the tags."
  hint "In each AG2, the premise about q has the empty tag, and the other gains the state that you leave."
  after "With one successor for each state, a proof of AG looks just like one of EG."
  entry tags
}

exercise flaw-ag {
  flaw s0 |- AG p
  title "Checking a proof of AG"
  text "The formula is true, but that does not make the proof right. Find the faulty line, or say that there is none."
  hint "The premises of one AG2 all get the same tag. Do those of line 1?"
  after "Having checked s2 on one branch closes nothing on another."
  proof {
    s0 |-[] AG p  by AG2
      s0 |-[] p  by p
      s1 |-[s0] AG p  by AG2
        s1 |-[] p  by p
        s2 |-[s0,s1] AG p  by AG2
          s2 |-[] p  by p
          s2 |-[s0,s1,s2] AG p  by AG1
      s2 |-[s0,s1,s2] AG p  by AG1
  }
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

model stem {
  s0 {p} -> s0, s1
  s1 {p} -> s1
}

exercise write-ag {
  write s0 |- AG p
  title "A whole proof of AG"
  text "Write the whole proof. Count the premises of each AG2: one more than its state has arrows."
  hint "At s0, AG2 has three premises. The one at s0 is closed by AG1, and the one at s1 needs another AG2."
  after "Every arrow that can be reached from s0 has its line in your proof."
  claim holds
}

after "- AG φ needs φ in every state that can be reached.
  - AG2 proves φ here, and goes on at every successor. Every branch must close a loop of its own.
  - A tag holds the states of its own branch, and no others.

  You have met all four of F and G. Next they go inside each other."
