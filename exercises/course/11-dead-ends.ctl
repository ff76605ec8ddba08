title "Dead ends"

# The dead end is the point.
model stop {
  a {p} -> b, c
  b {p} -> b
  c {}
}

card dead-ends {
  model stop
  choose
  title "A state with no way out"
  text "So far every state had a successor. One that has none is a dead end. Most textbooks forbid them, but these
    rules allow them. There, an A-rule that moves on has no successor to give a premise for, and an E-rule has none to
    choose.

    Which of these is true at c?"
  wrong "EX ¬p" because "E needs a successor, and c has none. It is not its own."
  right "AX p" because "No successor lacks p, since there is none. AX has no premises there."
  wrong "Neither" because "For AX p to be false, some successor would have to lack p."
  tree a
  depth 2
  marking p
  holds c |- AX p
  fails c |- EX !p
  teaches dead-end-stays
}

# The dead end is the point of the exercise.
model cliff {
  s0 {p} -> s1, s2
  s1 {p} -> s0
  s2 {}
}

exercise no-successor {
  prove s0 |- EX AX false
  title "AX at a dead end"
  text "⊥ is true nowhere, so how can every next state satisfy it? Only if there is no next state at all."
  hint "No arrow leaves s2. The rule AX gives one goal for each successor, so there it gives none."
  after "With no successor to check, AX had no premises. So AX ⊥ is true exactly at dead ends, and EX AX ⊥ says that one is a step away."
}

card only-endless-paths {
  model stop
  mark AF false
  title "Only endless paths count"
  text "With dead ends, a path may also stop. AF2 has no premises at a dead end, so it closes any AF-goal there. The
    exact meaning of AF φ is therefore that no endless path avoids φ. Mark where even AF ⊥ is true."
  after "From a, the path through b goes on for ever, so AF ⊥ is false there. In the same way, EG needs a path that
    never stops."
  tree a
  depth 2
}

# The dead end is the point of the exercise.
model crash {
  s0 {}  -> s1, s2
  s1 {p} -> s1
  s2 {}
}

exercise af-at-a-dead-end {
  prove s0 |- AF p
  title "AF at a dead end"
  text "One branch stops at the dead end s2 without meeting p. AF p holds even so. See how many premises AF2 has there."
  hint "AF2 has one premise for each successor, and s2 has none. This oddity is why textbooks forbid dead ends."
  after "The branch through s2 never met p, and AF2 closed it all the same. So AF p really says that no endless path avoids p."
}

# The dead end is the point of the exercise.
model halt {
  s0 {p} -> s1
  s1 {p}
}

exercise eg-at-a-dead-end {
  decide s0 |- EG p
  title "EG at a dead end"
  text "Every state of this model has p, and no arrow leaves s1. Is there a path on which p is true for ever?"
  hint "A proof of EG p must close a loop. Does this model have one?"
  hint "It fails. The negation is AF ¬p, and at s1 the rule AF2 has no premises."
  after "p is true everywhere, and still EG p fails: it needs an endless path, and this model has none."
}

exercise write-dead-end {
  write s0 |- AG p
  title "AG at a dead end, written whole"
  text "Decide, and write the whole proof. Which premises has AG2 at s1?"
  hint "It holds. At s1, AG2 has only the premise about p."
  after "No loop was needed: a branch of AG may also end at a dead end."
}

after "- At a dead end, every AX is true and every EX is false.
  - AF φ says that no endless path avoids φ, and EG φ needs an endless path.
  - From here on, every state has a successor again. Give each one in your own models too."
