title "AF: sooner or later, on every path"

model flash {
  s0 {}  -> s1
  s1 {p} -> s2
  s2 {}  -> s2
}

exercise stop-in-time {
  prove s0 |- AF p
  title "Once is enough"
  text "Every path meets p. It does not have to stay true: stop as soon as you see it, for the chance may not come again."
  hint "Use AF2 at s0 and AF1 at s1. After s1 there is only the loop at s2, which never has p."
  after "p is true for one moment and never again, and that is enough. AF promises that p comes, not that it stays."
}

model routes {
  s0 {}  -> s1, s2
  s1 {p} -> s0
  s2 {}  -> s3, s4
  s3 {p} -> s3
  s4 {p} -> s2
}

exercise early-and-late {
  prove s0 |- AF p
  title "Paths may arrive at different times"
  text "AF2 gives a goal for every successor. Treat each on its own: stop where p is true, and go on where it is not."
  hint "The branch at s1 can stop at once. The branch at s2 needs another AF2, which splits it again."
  after "Your tree lists every way from s0 to a first p: one takes one step, and two take two. What comes after that p does not matter."
}

model coin {
  toss {}    -> head, tail
  head {win} -> head
  tail {}    -> toss
}

exercise possible-or-certain {
  prove toss |- AF win | EF win
  title "Possible is not the same as certain"
  text "Toss a coin until it shows heads. Is a win certain (AF) or only possible (EF)? Just one side of this ∨ can be proved."
  hint "The path toss, tail, toss, tail and so on never wins. It may be unlikely, but AF counts every path."
  hint "Keep EF win with or2, and go to head."
  after "A win is possible but not certain: tails may come up for ever. CTL knows no probabilities, so that one path makes AF win false."
}

model kind-coin {
  toss {}    -> head, tail
  head {win} -> head
  tail {}    -> head
}

exercise one-edge-moved {
  prove toss |- AF win
  title "No loop, no escape"
  text "The same coin, except that tails is now followed by heads. With that one arrow moved, no path can put off winning for ever."
  hint "AF2 gives goals at head and tail. Stop at head; from tail, take one more step."
  after "Every path now wins within two steps. AF holds because no loop is left that avoids the win."
}

model drain {
  s0 {}  -> s1, s2
  s1 {}  -> s2
  s2 {p} -> s3
  s3 {}  -> s0, s4
  s4 {}  -> s2, s4
}

exercise af-in-rounds {
  mark AF p
  steps rounds
  title "AF, round by round"
  text "Start with the states that have p. In each later round, add a state only if all its successors were marked in the round before."
  hint "s0 has an arrow to s2, but it must wait until its other successor, s1, is marked."
  hint "s4 is one of its own successors, so it waits for itself for ever. What does that mean for s3?"
  after "s4 can loop without p, and s3 can go there, so neither joined. From all the other states, p comes within two steps."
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
  text "One branch stops at the dead end s2 without meeting p. As the lesson said, AF p holds even so. See how many premises AF2 has there."
  hint "AF2 has one premise for each successor, and s2 has none. This oddity is why textbooks forbid dead ends."
  after "The branch through s2 never met p, and AF2 closed it all the same. So AF p really says that no endless path avoids p."
}
