title "EG: closing a loop"

model round {
  a {p} -> b
  b {p} -> a, c
  c {}  -> c
}

card globally {
  mark EG p
  title "EG: it can last for ever"
  text "G stands for 'globally': now, and at every later point of the path. EG p says that on some path, p is true all
    the way. So one branch of the tree must have a mark in every row, for ever. Mark every state where EG p is true."
  after "The path a, b, a, b keeps p true for ever. That another path loses it at c does no harm."
  tree a
  depth 3
  marking p
}

card play-eg {
  play a |- EG p
  title "Play EG"
  text "How can a few moves cover an endless path? By finding a loop. Walk along states with p until you come back to
    one. Then the path can repeat that round for ever. Defend that EG p holds at a."
  after "For F, coming back to a state means that you are stuck. For G it means that you are done."
  tree a
  depth 3
  marking p
}

card rule-eg2 {
  model round
  choose
  title "EG2: here, and onwards"
  text "EG2 moves on as EF2 does, but has one more premise: φ must be true in the state that you leave. That premise is
    about a smaller formula, so its tag is empty.

    What does EG2 give for b ⊢[a] EG p, if you move to a?"
  wrong "a ⊢[a,b] EG p" because "That leaves out that p is true at b."
  wrong "b ⊢[a] p and a ⊢[a,b] EG p" because "The premise about p has the empty tag."
  right "b ⊢[] p and a ⊢[a,b] EG p" because "One for here, and one for the rest of the path."
  rules EG2
  teaches operand-forgotten
}

card rule-eg1 {
  model round
  choose
  title "EG1: the loop is closed"
  text "EG1 has no premises, and its side condition is s ∈ U: the state is in its own tag, so the walk has come back to
    it. In such a state EG1 is the only rule, and in any other it is not allowed.

    Which goal does EG1 close?"
  wrong "b ⊢[a] EG p" because "The tag has only a. The walk has not come back to b."
  right "a ⊢[a,b] EG p" because "The walk has gone round a, b, a."
  wrong "a ⊢[] EG p" because "The tag is empty, so no loop has been checked."
  rules EG1
  teaches closed-too-early, unfolded-again
}

card watch-eg {
  prove a |- EG p
  title "Watch a proof of EG"
  text "Step through the tutor's proof. Each EG2 leaves a goal about p, which is closed at once, and a goal about the
    rest of the path."
  after "Two moves and one EG1 stand for a path without end."
  entry watch
}

card finish-eg {
  prove b |- EG p
  title "Finish a proof of EG"
  text "The walk has begun at b, and gone to a. Close the loop."
  after "The loop is closed at the first state that comes a second time."
  proof {
    b |-[] EG p  by EG2
      b |-[] p  by p
      a |-[b] EG p
  }
}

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

exercise tags-eg {
  prove s3 |- EG p
  title "The tags of EG"
  text "Pick the rules, and write the tags. Each EG2 has two premises, whose tags differ."
  hint "Go from s3 to s1 and back. The premise about p always has the empty tag."
  after "Only the premise that carries EG on has a tag, and that tag is what lets EG1 close the loop."
  entry tags
}

model melt {
  s0 {p} -> s1
  s1 {p} -> s2
  s2 {}  -> s3
  s3 {p} -> s0, s4
  s4 {p} -> s3
}

exercise flaw-eg {
  flaw s0 |- EG p
  title "Checking a proof of EG"
  text "Find the faulty line, or say that there is none."
  hint "EG1 needs the goal's own state to stand in its tag."
  after "A long tag is not enough for EG1: the state itself has to be in it. Here the path goes on to s2, and loses p."
  proof {
    s0 |-[] EG p  by EG2
      s0 |-[] p  by p
      s1 |-[s0] EG p  by EG1
  }
}

exercise write-eg {
  write s3 |- EG p
  title "A whole proof of EG"
  text "Find a loop with p all the way round, and write the whole proof."
  hint "Go from s3 to s4 and back. Each EG2 has two premises, and EG1 has none."
  after "Each state of the loop got one EG2 with its proof of p, and the return got EG1."
  claim holds
}

after "- EG φ needs one lasso: a path into a loop, with φ all the way.
  - EG2 proves φ here, and moves on. EG1 closes the goal in a state that is in the tag.
  - For F, a state in the tag means stuck. For G, it means done.

  Next, the same on all paths."
