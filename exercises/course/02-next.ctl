title "One step ahead: AX and EX"

model fork {
  s0 {p}    -> s1, s2
  s1 {q}    -> s0, s3
  s2 {q, r} -> s2, s3
  s3 {p}    -> s1
}

exercise some-successor {
  prove s0 |- EX r
  title "EX: you choose one successor"
  text "Some next state has r. After picking the rule EX, you say which successor of s0 to move to."
  hint "The arrows from s0 lead to s1 and s2. Only one of them lists r."
  after "The step from s0 to s2 is your witness. EX asks for one good successor, so it does no harm that s1 lacks r."
}

exercise every-successor {
  prove s0 |- AX q
  title "AX: you answer for all successors"
  text "Every next state has q. There is no choice now: you get a goal for each arrow. That s0 itself lacks q does not matter."
  hint "AX gives one goal at s1 and one at s2. Both states list q."
  after "Two arrows gave two premises, so nothing that can happen next is left out. AX says nothing about the state that you start in."
}

exercise own-successor {
  prove s2 |- EX r & EX !r
  title "A state can follow itself"
  text "Next, r may be true and it may be false. That is no contradiction, since each EX chooses its own successor."
  hint "An arrow leads from s2 back to s2, so s2 is one of its own successors."
  after "EX r and EX ¬r are both true, so EX ¬r is not the opposite of EX r. The opposite is AX ¬r: no successor has r."
}

exercise choice-per-branch {
  prove s2 |- AX (p | r)
  title "Each branch makes its own choice"
  text "Neither AX p nor AX r is true at s2, and yet this is. The ∨ is inside the AX, so you choose a side after the step."
  hint "Keep r at s2, and keep p at s3."
  after "One branch used r and the other p. So AX (p ∨ r) is weaker than AX p ∨ AX r, which needs the same side for all successors."
}

exercise two-steps {
  prove s0 |- EX AX p
  title "Look ahead before you choose"
  text "Choose a successor from which every further step leads to p. Check where its arrows go before you commit."
  hint "From s2 one arrow leads back to s2, which lacks p. What about the arrows from s1?"
  after "You chose the first step, and then answered for every second step. Nested operators are such a game: E is your move, A the system's."
}

exercise mark-one-step-back {
  mark EX p
  title "Follow the arrows backwards"
  text "Mark every state that has a successor with p. It is quickest to start from the states with p, and ask what leads to them."
  hint "s0 and s3 have p. Which states have an arrow to one of those two?"
  after "EX p is true one arrow before p. Neither s0 nor s3 is in the set: having p yourself does not help."
}

exercise build-a-choice {
  build EX p & EX !p
  states 2
  title "Build a model of your own"
  text "Now you make the model: next, p may be true and it may be false. Give each state a successor."
  hint "Each EX asks for a successor. Can one and the same successor serve both?"
  after "It took two arrows out of one state. With a single successor, EX and AX would say the same, and this formula would be false."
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
