title "One step ahead: AX and EX"

model crossroads {
  a {}     -> b, c
  b {p}    -> a
  c {p, q} -> c
}

card successors {
  model crossroads
  choose
  title "Successors"
  text "An arrow says which state can come next, and one with two heads goes both ways. The states that the arrows from
    s lead to are its successors. In the tree, each state has its successors under it. Dots mean that it goes on.

    Which are the successors of b?"
  right "Only a" because "One arrow leaves b, and it leads back to a."
  wrong "a and c" because "No arrow leads from b to c. That takes two steps."
  wrong "Only b" because "A state is its own successor only if it has an arrow to itself, as c has."
  tree a
  depth 2
  teaches not-a-successor, arrows-backwards
}

card some-next-state {
  mark EX q
  title "EX: some next state"
  text "Operators about time are called temporal, and have two letters. E says 'there is a way', and X says 'in the
    next state'. So EX q is true at a state if at least one of its successors has q. The tree shows that for a. Mark
    every state where EX q is true."
  after "The state c counts because it is its own successor. At b the only next state is a, which lacks q."
  tree a
  depth 1
  marking q
  teaches wrong-step
}

card every-next-state {
  model crossroads
  choose
  title "AX: every next state"
  text "A says 'whichever way it goes'. So AX φ is true at a state if all its successors have φ. One successor without
    φ makes it false. What is true in the state itself does not matter.

    Which of these is true at a?"
  wrong "AX q" because "The successor b lacks q. Only EX q is true."
  right "AX p" because "Both successors, b and c, have p."
  wrong "p" because "The state a itself lists no atom."
  tree a
  depth 1
  marking p
  fails a |- AX q
  holds a |- EX q
  holds a |- AX p
  fails a |- p
  teaches wrong-quantifier
}

card play-next {
  play a |- EX q
  title "A play"
  text "In a play you defend a claim against the tutor. You make a move, the tutor doubts one thing that it rests on,
    and you win when nothing is left to doubt. Say that EX q holds at a, and defend it. For E, you choose the way."
  after "Each of your moves was a rule, and its name stands beside it."
  tree a
  depth 1
  marking q
}

card the-map {
  play b |- AX AX p
  title "The map"
  text "Defend this one too. For A, the tutor chooses the way. Your moves are drawn as a map: a row for each state,
    with the rules used there. A dot is a premise that was not doubted. The model shows where you are, and what can
    come next."
  after "A play follows one branch, and a proof answers every doubt. A large proof is drawn as a map too, with a
    close-up of the goal. There, a name with a D or a count such as +1 stands for a part that is not drawn."
  tree b
  depth 2
  marking p
}

card rules-for-next {
  model crossroads
  choose
  title "The rules for EX and AX"
  text "In the rules, s' is one successor of s, which you choose, and 'each si' stands for all of them, with a premise
    for each. This pattern runs through the whole course.

    Which premises does AX give for a ⊢[] AX p?"
  wrong "b ⊢[] p" because "That would do for EX. AX needs every successor."
  wrong "a ⊢[] p and b ⊢[] p and c ⊢[] p" because "The state a is not its own successor."
  right "b ⊢[] p and c ⊢[] p" because "One for each arrow that leaves a."
  rules EX, AX
  teaches successor-missing, several-successors
}

card scope {
  model crossroads
  choose
  title "How far an operator reaches"
  text "Like ¬, an operator such as AX takes only what comes right after it. To make it cover more, put brackets round
    all of that.

    What is the outermost operator of AX p ∧ EX q?"
  wrong "AX" because "That would be so for AX (p ∧ EX q). Without brackets, AX takes only p."
  right "∧" because "The formula is read (AX p) ∧ (EX q), so its proof starts with the rule 'and'."
  wrong "EX" because "It takes only q."
  tree a
  depth 1
  holds a |- AX p & EX q
  teaches wrong-scope
}

card watch-next {
  prove a |- AX p & EX q
  title "Watch a proof"
  text "Here the tutor takes the steps. Go through them one at a time, and read the reason for each."
  after "AX gave a goal for each successor, and EX just one."
  entry watch
}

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

card finish-next {
  model crossroads
  prove a |- AX (p | q)
  title "Finish a proof"
  text "The first steps of this proof are given, and the branch at b is closed. A ? marks the goal that is still open.
    Finish the proof."
  after "Under AX, each branch has a proof of its own."
  proof {
    a |-[] AX (p | q)  by AX
      b |-[] p | q  by or1
        b |-[] p  by p
      c |-[] p | q
  }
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
  text "Now you make the model: next, p may be true and it may be false. It starts at the first state, and each state needs a successor."
  hint "Each EX asks for a successor. Can one and the same successor serve both?"
  after "It took two arrows out of one state. With a single successor, EX and AX would say the same, and this formula would be false."
}

card writing-premises {
  model crossroads
  prove a |- AX p
  title "Writing the premises"
  text "On paper nobody fills in the premises. Pick AX, and type one for each successor, like b |-[] p. Type |- for ⊢,
    and ! & | for ¬ ∧ ∨. Check each step: is the rule for the outermost operator? Is each state a successor? Is there a
    premise for each successor (AX), or for one (EX)?"
  after "Those three questions are your checklist. Chapter 3 adds two about the brackets."
  entry write
  teaches wrong-premise, step-skipped, wrong-brackets
}

card proofs-as-text {
  model crossroads
  flaw a |- AX p & EX q
  title "A proof as text"
  text "A proof can be written as text: the goal first, with 'by' and its rule, and its premises indented under it.
    This one has a flaw. Go through the checklist for each step, and pick the line of the step that is wrong."
  after "A step is right only if the lines indented under it are exactly its premises."
  proof {
    a |-[] AX p & EX q  by and
      a |-[] AX p  by AX
        b |-[] p  by p
      a |-[] EX q  by EX
        c |-[] q  by p
  }
}

card writing-it-whole {
  model crossroads
  write a |- EX q
  title "Writing it whole"
  text "Now type a whole proof. It starts with the goal itself: a |-[] EX q by EX. Each premise gets a line under its
    step, two spaces further in, with its own rule. Nothing is checked until you end the proof with a blank line."
  after "That is all that a proof on paper is. From here on, each chapter ends with one."
  claim holds
  teaches leaves-first, misindented, root-tagged, wrong-start, untrue-condition
}

model ferry {
  s0 {}  -> s1, s2
  s1 {q} -> s0, s3
  s2 {}  -> s1, s3
  s3 {q} -> s3
}

exercise write-next {
  write s0 |- EX AX q
  title "A whole proof, two steps deep"
  text "Write the whole proof. If the model is shown as a table, each row has a state, its atoms and its successors."
  hint "Choose the successor of s0 whose own successors all have q. AX then has two premises."
  after "One line for the choice that EX makes, and one for each arrow that AX has to follow."
  claim holds
}

after "- EX: you choose one successor. AX: you get a goal for each.
  - Neither says anything about the state that you are in, unless it has an arrow to itself.
  - Under AX, each branch makes its own choices.
  - In a text proof, each line has its rule, and its premises indented under it.

  Next you look further than one step ahead."
