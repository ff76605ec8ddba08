title "Operators inside operators"

model calm {
  a {p} -> b
  b {}  -> c
  c {p} -> c
}

card inside-an-operator {
  mark AG p
  title "An operator inside another"
  text "The φ under an operator can be any formula, also one about time, as in EF AG p. Work such a formula out from
    the inside. First find the states where the inner formula is true: mark those with AG p."
  after "Now treat AG p as if it were an atom that only c lists."
  tree a
  depth 3
  marking p
}

card outer-operator {
  model calm
  choose
  title "Then the outer one"
  text "The outer operator says which states to look at, and the inner formula is judged afresh in each. The tree marks
    AG p. So EF AG p says that a state can be reached from which p never fails, and AG EF p that p is never out of
    reach.

    Which of these is false at a?"
  wrong "EF AG p" because "The path reaches c, which has a mark."
  wrong "AG EF p" because "From each state, c can be reached."
  right "AG AG p" because "The inner AG p is false at a and at b."
  tree a
  depth 3
  marking AG p
  holds a |- EF AG p
  holds a |- AG EF p
  fails a |- AG AG p
  teaches wrong-order
}

card play-nested {
  play a |- EF AG p
  title "Play a nested formula"
  text "There are no new rules: only the outermost operator counts. Defend EF AG p at a. Stop only where the whole
    inner formula is true, not at the first p."
  after "When you stopped, EF was done with, and a new walk began for AG."
  tree a
  depth 3
  marking AG p
}

card a-fresh-tag {
  prove b |- EF AG p
  title "Each operator has its own tag"
  text "When a rule hands you the inner formula, the tag is empty again, and the inner operator builds up its own.
    Prove this, and write the tags."
  after "The tag [b] was dropped at EF1. AG then needed a step of its own before c was in its tag."
  entry tags
}

model settle {
  s0 {p} -> s1
  s1 {}  -> s2
  s2 {p} -> s2
}

exercise settle-down {
  prove s0 |- AF AG p
  title "AF AG: bound to settle"
  text "Every path comes to a state from which p can never fail again. Seeing p is not yet a reason to stop."
  hint "AF1 leaves you to prove AG p. That is false at s0, although s0 has p, because s1 follows."
  hint "Go on to s2 and stop there."
  after "p was true at s0 too, but only at s2 is it true for good. AF AG p lets p come and go before it settles."
}

model linger {
  s0 {}  -> s0, s1
  s1 {p} -> s1
}

exercise within-reach {
  prove s0 |- EG (!p & EF p)
  title "The inner path is a new path"
  text "On some path p never happens, and yet it always could. The EG follows one path; the EF inside is free to take another."
  hint "For the EG, stay at s0. For the EF, step to s1."
  after "The path that stays at s0 never has p, and is always one step from it. So 'it can always happen' does not mean 'it will happen'."
}

exercise reading-ag-ef {
  choose
  title "Reading two operators"
  text "What does AG EF p say?"
  wrong "On every path, p comes again and again." because "That is AG AF p."
  right "Whatever has happened, p can still come."
  wrong "Some path keeps p true for ever." because "That is EG p."
  hint "Read from the outside in: 'in every state that can be reached', and then 'some path comes to p'."
  after "A is about what the system may do, and E about what is then still possible."
}

model dawdle {
  s0 {p} -> s1
  s1 {}  -> s1, s2
  s2 {}  -> s0
}

exercise way-back {
  prove s0 |- AG EF p
  title "AG EF: there is always a way back"
  text "Whatever has happened, p can still be reached. The AG visits each state, and from each you start a new search for p."
  hint "Each EF p starts with an empty tag, so it may walk through states that are in the tag of the AG."
  hint "Every search ends at s0. From s1, go through s2 and leave the loop at s1 alone."
  after "From every state there is a way back to p. The system need not take it: it may stay at s1 for ever."
}

model hurry {
  s0 {p} -> s1
  s1 {}  -> s2
  s2 {}  -> s0
}

exercise again-and-again {
  prove s0 |- AG AF p
  title "AG AF: again and again"
  text "No loop in this model avoids p. So p not only can come back but must: every path has p infinitely often."
  hint "A repeated state closes an AG-goal but ruins an AF-goal. Check which operator is outermost before you pick a rule."
  hint "Each AF p stops at s0: at once from s0, after two steps from s1, and after one from s2."
  after "After every state another p must come, so there is never a last one. That is how CTL says 'infinitely often on every path'."
  menu all
}

exercise build-a-blinker {
  build AG AF on & AG AF !on
  states 2
  title "Build a lamp that blinks"
  text "On every path, the lamp is on again and again, and off again and again. Two states are enough."
  hint "Could the lamp stay as it is for ever? Which arrows would let it?"
  after "The two states must take turns. AG AF on does not say that the lamp stays on, so it gets along with AG AF ¬on."
}

model server {
  s0 {}    -> s0, s1
  s1 {req} -> s2
  s2 {ack} -> s0
}

exercise request-and-answer {
  prove s0 |- AG (req -> AF ack)
  title "Every request gets an answer"
  text "The server may idle for ever, so AF ack is false at s0. But it is promised only in states that have a request."
  hint "Where there is no request, keep ¬req with or1. Only s1 needs AF ack."
  after "The server need never get a request, but each one that it gets is answered. This pattern, AG (p → AF q), is called response."
}

exercise flaw-nested {
  model linger
  flaw s0 |- EF EG p
  title "Checking a nested proof"
  text "Find the faulty line, or say that there is none."
  hint "Follow each tag. Where does the formula get smaller?"
  after "Not every proof that you are shown is wrong. This one drops the tag of EF at the right moment."
  proof {
    s0 |-[] EF EG p  by EF2
      s1 |-[s0] EF EG p  by EF1
        s1 |-[] EG p  by EG2
          s1 |-[] p  by p
          s1 |-[s1] EG p  by EG1
  }
}

exercise write-nested {
  model linger
  write s0 |- EG EF p
  title "A whole proof with two tags"
  text "Write the whole proof. Each EG2 has a premise about EF p, which starts a search with a tag of its own."
  hint "Stay at s0 for the EG. For the EF, step to s1 and stop."
  after "Two tags stood side by side in your proof, and neither knew of the other."
  claim holds
}

after "- Plan from the inside out, and prove from the outside in.
  - Each inner operator starts with an empty tag and takes paths of its own.
  - AG EF p: p always can come. AG AF p: it always will, again and again.
  - AF AG p: the system is bound to reach a state from which p never fails.

  Every goal so far was true. Next you show that a formula is false."
