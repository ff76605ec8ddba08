title "All the states at once"

model lane {
  a {}  -> b
  b {}  -> a, c
  c {p} -> c
}

card growing-rounds {
  mark EF p
  title "Working backwards in rounds"
  text "To find all the states with EF p, work backwards in rounds. Z0 is empty, and Z1 has the states with p. Z2 = p ∨
    EX Z1 adds those with an arrow into Z1. Mark and check each round. The tutor stops you at the fixed point, where a
    further round would add nothing."
  after "Grown from nothing, this is the least set that a round leaves unchanged: the least fixed point."
  steps rounds
}

model house {
  hall  {}     -> den, stair
  den   {lamp} -> pit
  pit   {}     -> pit
  stair {lamp} -> hall, attic
  attic {key}  -> stair
}

exercise ef-in-rounds {
  mark EF key
  steps rounds
  title "EF, round by round"
  text "Start with the rooms that have the key. In each later round, keep those and add every room with an arrow into the round before."
  hint "Which rooms have the key themselves? Each later round adds the rooms that are one arrow further away."
  after "Each round reached one arrow further back, until nothing was new. The den and the pit never joined: from there the key is out of reach."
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

model bridge {
  s0 {p} -> s1, s2
  s1 {}  -> s4
  s2 {p} -> s3
  s3 {p} -> s4
  s4 {q} -> s4
}

exercise mark-until {
  mark A[p U q]
  title "Where does Until hold?"
  text "Work back from q as for AF, but let a state join only if it has p."
  hint "Start with s4. A state joins if it has p and all its successors have joined. Does s1? And then, does s0?"
  after "AF q is true in all five states. Until loses s1, which lacks p, and with it s0, from which a path leads through s1."
}

model fading {
  a {p} -> b
  b {p} -> c
  c {}  -> c
}

card shrinking-rounds {
  mark EG p
  title "For G, the set shrinks"
  text "For G the rounds run the other way. Z0 is all states, and Z1 those with p. Z2 = p ∧ EX Z1 keeps only those that
    still have a successor in Z1, and so on. Mark each round, and check it, even if it is empty."
  after "Nothing was left, since no loop has p all the way round. Shrunk from everything, this is the greatest fixed
    point. For AG, the rounds have AX in place of EX."
  steps rounds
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

model calm {
  a {p} -> b
  b {}  -> c
  c {p} -> c
}

card labelling {
  mark EX AG p
  title "The labelling algorithm"
  text "A model checker finds the states for each subformula in turn, smallest first, and treats each set that it has
    found as an atom. This is the labelling algorithm. Mark each part, and check it."
  after "The sets tell you where to aim in a proof: at b, EX must move to c."
  steps subformulas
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

exercise write-from-the-sets {
  write s3 |- AG EF p
  title "From the sets to a proof"
  text "You have just found where this formula holds. Use that to decide, and write the whole proof or refutation."
  hint "It fails. The negation is EF AG !p, and s4 is where AG !p holds."
  after "The sets gave you the verdict and the way. The proof is what convinces somebody else."
}

after "- For F and U, start from the goal and add states in rounds. For G, start from all states and drop them.
  - When a round changes nothing, the set is a fixed point, and you are done.
  - For nested operators, find the set of each subformula, smallest first."
