title "Release and weak Until"

model siren {
  a {alarm}      -> a, b
  b {alarm, key} -> c
  c {}           -> c
}

card release {
  model siren
  choose
  title "Release"
  text "The letter R is for Release: read (key R alarm) as 'the key releases the alarm'. The alarm lasts up to and
    including the first state with the key, or for ever if the key never comes. Mind the order: it is the right side
    that must last.

    On which paths is (key R alarm) true?"
  wrong "Only a, b, c, c, ..." because "A path on which the key never comes is fine too, if the alarm stays on."
  wrong "Only a, a, a, ..." because "At b the alarm is released, so it may be off at c."
  right "Both a, b, c, c, ... and a, a, a, ..."
    because "One is released at b, and on the other the alarm lasts for ever."
  tree a
  depth 2
  marking alarm
  holds a |- A[key R alarm]
  teaches swapped-release
}

card play-er {
  play a |- E[key R alarm]
  title "Play ER"
  text "E[key R alarm] says that of some path. It is played like EG, but the menu's last move is new: stop in a state
    that has both sides. Defend it at a, in either way."
  after "Closing a loop is ER1, moving on is ER2, and stopping at the release is ER3."
  tree a
  depth 2
  marking alarm
}

card rules-for-er {
  model siren
  choose
  title "The rules for ER"
  text "ER1 closes a loop, just as EG1 does. ER2 proves the right side here, and moves on. ER3 stops, and needs both
    sides in the same state.

    What does ER3 give for b ⊢[a] E[key R alarm]?"
  wrong "b ⊢[] key" because "The alarm must still be on in the state where the key comes."
  right "b ⊢[] key and b ⊢[] alarm" because "After that, nothing more is asked."
  wrong "b ⊢[] alarm and c ⊢[a,b] E[key R alarm]" because "Those are the premises of ER2."
  rules ER1, ER2, ER3
}

model relay {
  s0 {p}    -> s1, s2
  s1 {q}    -> s1
  s2 {p, q} -> s1
}

exercise released {
  prove s0 |- E[q R p]
  title "Release needs both at once"
  text "On some path p stays true until q releases it. Unlike with Until, p must still be true in the state where q comes."
  hint "ER3 asks for q and p in the same state. s1 has q, but p is already gone there."
  hint "Step to s2 with ER2, and stop with ER3."
  after "At s2, q came while p was still true, so p is free from then on. With Release the two sides overlap in one state; with Until they need not."
}

card play-ar {
  model siren
  play a |- A[key R alarm]
  title "Play AR"
  text "A[key R alarm] says that of every path. AR1, AR2 and AR3 are like the rules for E, but AR2 goes on at every
    successor. Defend it at a."
  after "The tutor took one of two branches. Next you see both."
  rules AR2, AR3
}

card watch-ar {
  model siren
  prove a |- A[key R alarm]
  title "Watch a proof of AR"
  text "Step through the whole proof. One branch closes a loop, and the other is released."
  after "Release is an AG that may be called off."
  entry watch
}

card finish-ar {
  model siren
  prove a |- A[key R alarm]
  title "Finish a proof of AR"
  text "The first step is given. Each of its three premises needs another rule."
  after "Which rule ends a branch depends on whether its state is in the tag."
  proof {
    a |-[] A[key R alarm]  by AR2
      a |-[] alarm
      a |-[a] A[key R alarm]
      b |-[a] A[key R alarm]
  }
}

model guard {
  s0 {p}    -> s0, s1
  s1 {p, q} -> s2
  s2 {}     -> s2
}

exercise release-or-loop {
  prove s0 |- A[q R p]
  title "The release need never come"
  text "A branch of a Release can end in two ways: it is released, or it closes a loop. This proof needs one of each."
  hint "After AR2, the goal at s0 has s0 in its tag, so AR1 closes it. At s1 use AR3, before p is lost."
  after "A path either stays at s0 and keeps p for ever, or is released at s1. Release is an AG that may be called off."
}

model pass {
  s0 {p}    -> s1
  s1 {p}    -> s2, s3
  s2 {q}    -> s2
  s3 {p, q} -> s2
}

exercise tags-release {
  prove s0 |- E[q R p]
  title "The tags of Release"
  text "Pick the rules, and write the tags."
  hint "Move to s1 and s3 with ER2. Both premises of ER3 are about smaller formulas."
  after "The tags of Release are those of G."
  entry tags
}

exercise flaw-release {
  model relay
  flaw s0 |- E[q R p]
  title "Checking a proof of Release"
  text "Find the faulty line, or say that there is none."
  hint "What does ER3 ask for?"
  after "At s1, q comes when p is already gone. That would do for Until, but not for Release."
  proof {
    s0 |-[] E[q R p]  by ER2
      s0 |-[] p  by p
      s1 |-[s0] E[q R p]  by ER3
        s1 |-[] q  by p
  }
}

model patient {
  a {p} -> a, b
  b {q} -> b
}

card until-and-release {
  model patient
  choose
  title "Until and Release are duals"
  text "To negate an Until, swap A and E, turn U into R, and negate both sides, which keep their places. Release turns
    into Until in the same way.

    A[p U q] is false at a. What is its negation?"
  wrong "E[¬p U ¬q]" because "U has to turn into R."
  wrong "E[¬q R ¬p]" because "The sides keep their places."
  right "E[¬p R ¬q]" because "The path that stays at a keeps ¬q for ever."
  tree a
  depth 2
  marking q
  fails a |- A[p U q]
  holds a |- E[!p R !q]
}

model wait {
  s0 {p} -> s0, s1
  s1 {q} -> s2
  s2 {}  -> s2
}

exercise strong-until {
  decide s0 |- A[p U q]
  title "Until, on a model that can wait"
  text "In this model p never stops being true before q has come. Is that all that Until asks for?"
  hint "Until also promises that q does come. Look at the path that stays at s0."
  hint "It fails. The negation is E[¬p R ¬q]: stay at s0 with ER2, and close the loop with ER1."
  after "The path that stays at s0 keeps p for ever, but q never comes. Until can fail in two ways: p stops too early, or q never arrives."
}

card waiting-for-ever {
  model patient
  mark A[p W q]
  title "Weak Until"
  text "p W q, 'p weak until q', is an Until in which q need not come: p may also go on for ever. So p ∨ q lasts up to
    and including the first q, or for ever. That is q R (p ∨ q), and so W needs no rules. Mark every state where A[p W
    q] is true."
  after "At a the strong Until fails, because of the path that stays there. The weak one allows that path. To negate a
    W, write it with R first: the negation of A[p W q] is E[¬q U (¬p ∧ ¬q)]."
  tree a
  depth 2
  marking q
  fails a |- A[p U q]
  teaches wrong-until
}

exercise weak-until {
  decide s0 |- A[p W q]
  title "Weak Until, on a model that can wait"
  text "The strong Until failed on this model. A[p W q] is short for A[q R (p ∨ q)], so the rules for Release apply."
  hint "Weak Until does not promise that q comes: p may also stay true for ever."
  hint "It holds. Close the loop at s0 with AR1, and stop at s1 with AR3."
  after "The path that broke Until is fine here. A[p U q] says the same as A[p W q] ∧ AF q, and this model has only the first half."
}

model gap {
  s0 {p} -> s1, s2
  s1 {q} -> s1
  s2 {}  -> s1
}

exercise write-release {
  write s0 |- A[p U q]
  title "Refute an Until, written whole"
  text "Write the whole refutation. Its first line is the negation, in normal form."
  hint "The negation is E[!p R !q]. Go to s2, where both its sides are true."
  after "An Until fails if p stops before q comes, as here, or if a loop avoids q. Those are the two ways to end a
    Release."
  claim fails
}

after "- φ R ψ: ψ holds up to and including the first φ, or for ever. As with G, a state in the tag means done.
  - The negation of an Until is a Release with both sides negated, and with A and E swapped.
  - φ W ψ is an Until in which ψ need not come.

  You have now met all 26 rules."
