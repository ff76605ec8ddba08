title "Operators inside operators"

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
  text "The last model without its loop at s1. Now p not only can come back but must, so every path has p infinitely often."
  hint "A repeated state closes an AG-goal but ruins an AF-goal. Check which operator is outermost before you pick a rule."
  hint "Each AF p stops at s0: at once from s0, after two steps from s1, and after one from s2."
  after "After every state another p must come, so there is never a last one. That is how CTL says 'infinitely often on every path'."
  menu all
}

model two-ponds {
  s0 {}  -> s1, s3
  s1 {p} -> s2
  s2 {}  -> s1
  s3 {p} -> s4
  s4 {}  -> s4
}

exercise inside-out {
  mark AG EF p
  steps subformulas
  title "Labelling from the inside out"
  text "Mark the states for each part of the formula in turn. At each stage, treat the set that you have just found as if it were an atom."
  hint "EF p is true wherever s1 or s3 can be reached, which leaves out one state. AG EF p is false wherever that one can be reached."
  after "s3 has p and still fails, since it leads to s4, where p is out of reach. Labelling part by part is how a model checker works."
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
