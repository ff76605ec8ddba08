title "EF, and why tags exist"

model lane {
  a {}  -> b
  b {}  -> a, c
  c {p} -> c
}

card paths {
  model lane
  choose
  title "Paths"
  text "A path is what you get by following arrows, one after another, for ever. All the paths from a state make its
    computation tree. Here are its first three steps from a, and dots where a branch goes on.

    Which of these is the start of a path?"
  wrong "a, c, c" because "No arrow leads from a to c."
  right "a, b, a, b" because "A path may come back to a state, as often as it likes."
  wrong "a, b, c, b" because "No arrow leads from c back to b."
  tree a
  depth 3
}

card finally {
  model lane
  choose
  title "EF: it can be reached"
  text "F stands for 'finally', or 'eventually': now, or at some later point of the path. So EF p says that some path
    comes to a state with p. One branch of the tree with a mark is enough.

    Where is EF p true?"
  wrong "Only at b" because "From a it takes two steps, and F allows any number."
  wrong "At a and b" because "The future includes now: c has p already."
  right "At a, b and c" because "From each of them, c is reached in two steps, one or none."
  tree a
  depth 3
  marking p
  holds a |- EF p
  holds b |- EF p
  holds c |- EF p
  teaches future-without-now
}

card play-ef {
  play a |- EF p
  title "Play EF"
  text "Defend that EF p holds at a. In each state you either stop, and say that p is true there, or move on to a
    successor of your choice."
  after "Stopping is the rule EF1, and moving on is EF2. The next card explains the states in the brackets."
  tree a
  depth 3
  marking p
}

card the-tag {
  model lane
  choose
  title "The tag"
  text "A walk could go round a, b, a, b for ever, and prove nothing. So a sequent has a tag: the brackets after ⊢ list
    the states that the walk has left behind. Read the example from the bottom up.

    What does the tag in c ⊢[a,b] EF p say?"
  wrong "That p is true at a and b" because "A tag says nothing about atoms."
  right "That the walk to c has left a and b" because "The state that you are in is not in it yet."
  wrong "That a and b are successors of c" because "The only successor of c is c."
  example {
    a |-[] EF p  by EF2
      b |-[a] EF p  by EF2
        c |-[a,b] EF p  by EF1
          c |-[] p  by p
  }
}

card rules-for-ef {
  model lane
  choose
  title "The rules for EF"
  text "EF1 stops, and EF2 moves on. In the rules, U is the goal's tag, and U,s is that tag with s added. Both have the
    side condition s ∉ U: they may be used only in a state that is not in the tag.

    What does EF2 give for b ⊢[a] EF p, if you move to c?"
  wrong "c ⊢[a] EF p" because "The tag has to gain the state that you leave."
  wrong "c ⊢[a,c] EF p" because "The tag gains the state that you leave, not the one that you enter."
  right "c ⊢[a,b] EF p" because "U is [a], and s is b."
  rules EF1, EF2
  teaches wrong-rule-number, needless-premise
}

card stuck {
  model lane
  choose
  title "Coming back means stuck"
  text "So a walk for EF must not come back to a state. Nothing is lost by that: what can be reached at all can be
    reached without going in a circle.

    You went from a to b and back. Which rule fits a ⊢[a,b] EF p?"
  wrong "EF1" because "It needs a ∉ U, but a is in the tag."
  wrong "EF2" because "It needs a ∉ U, but a is in the tag."
  right "Neither" because "The state a is in the tag. Undo, and go from b to c."
  rules EF1, EF2
  teaches cut-off-by-tag
}

card watch-ef {
  prove b |- EF p
  title "Watch a proof of EF"
  text "Step through the tutor's proof, and read the reason for each step. Watch the tag: it grows at EF2, and is empty
    again after EF1."
  after "A tag belongs to one operator. A premise about a smaller formula starts with the empty tag."
  entry watch
}

card finish-ef {
  prove a |- EF p
  title "Finish a proof of EF"
  text "The walk has gone from a to b. Take it from there."
  after "Going back to a would have left you stuck, since a is in the tag."
  proof {
    a |-[] EF p  by EF2
      b |-[a] EF p
  }
}

model corridor {
  s0 {p} -> s1
  s1 {}  -> s0, s2
  s2 {q} -> s2
}

exercise already-there {
  prove s0 |- EF p
  title "Eventually includes now"
  text "Some path reaches p. A path starts at the state you are in, so look there before you move."
  hint "EF1 stops and asks for p in the current state, and s0 has p."
  after "No arrow was followed. In CTL the future includes the present, so EF p is true wherever p is."
}

exercise walk-there {
  prove s0 |- EF q
  title "The tag remembers where you were"
  text "Walk to q with EF2 and stop there with EF1. Watch the tag after ⊢: each step adds the state that you have just left."
  hint "Go from s0 to s1 and on to s2. Stepping back to s0 would leave you stuck, since s0 is then in the tag."
  after "Read from the bottom up, your proof is the path s0, s1, s2. The tag grew at each step, so no walk can go on for ever."
}

model house {
  hall  {}     -> den, stair
  den   {lamp} -> pit
  pit   {}     -> pit
  stair {lamp} -> hall, attic
  attic {key}  -> stair
}

exercise plan-the-path {
  prove hall |- EF key
  title "Plan the path before you walk"
  text "You can get to the key, but one door leads to a part of the house with no way back. Find the whole path first."
  hint "Work backwards. The key is in the attic; which state has an arrow to the attic?"
  hint "Go from hall to stair to attic, and stop there."
  after "The key can be reached, although one wrong turn loses it for good. EF says what is possible, not what is bound to happen."
}

card writing-tags {
  model lane
  prove a |- EF p
  title "Writing the tags"
  text "Now you pick the rules and write the tags: the states, or [] for none. Your checklist gains two questions. Does
    a premise with the same formula have the old tag, plus the state that you leave? Does one with a smaller formula
    have the empty tag?"
  after "The tag is the path so far, without the state that you are in."
  entry tags
  teaches tag-not-grown, entered-state-tagged, earlier-states-dropped, stray-state-tagged
}

exercise fresh-tag {
  prove hall |- EF (key & EF lamp)
  title "A subformula starts a fresh tag"
  text "Fetch the key, and then reach a lamp. The second search has a tag of its own, so it may use rooms that the first has seen."
  hint "Walk to the attic and stop with EF1. The premise is about a smaller formula, so its tag is empty."
  hint "For EF lamp, step back from attic to stair."
  after "The whole walk is hall, stair, attic, stair. It repeats a state, which is fine: each EF keeps a tag of its own."
}

model apart {
  s0 {}     -> s1, s2
  s1 {p}    -> s1
  s2 {q}    -> s3
  s3 {p, q} -> s0
}

exercise two-searches {
  prove s0 |- EF p & EF q
  title "Two EFs may take two paths"
  text "p can be reached, and q can be reached: two searches, which need not end in the same state. Which operator is outermost?"
  hint "Split with the rule 'and'. The nearest p is at s1, and the nearest q is at s2."
  after "Each EF had a path of its own. Nothing in this proof says that p and q are ever true together, or even on the same path."
  menu all
}

exercise one-search {
  prove s0 |- EF (p & q)
  title "One EF must find both at once"
  text "The same model, but now the ∧ is inside the EF. One state must have p and q together."
  hint "Neither s1 nor s2 will do as the place to stop. Only s3 has both atoms, and the way there is through s2."
  after "This time one state, s3, has both atoms. EF (p ∧ q) is the stronger claim: it implies EF p ∧ EF q, but not the other way round."
  menu all
}

exercise tags-to-the-key {
  model house
  prove stair |- EF (key & EF !lamp)
  title "The tags of two searches"
  text "Pick the rules, and write each tag. Mind the moment when the first search ends and the second begins."
  hint "Step to the attic and stop. It has no lamp, so the second search can stop at once."
  after "Each search had a tag of its own, which began empty."
  entry tags
}

card flaw-ef {
  model lane
  flaw a |- EF p
  title "Checking a proof of EF"
  text "Checking a proof takes the same questions as writing one. Work out each premise for yourself, and compare."
  after "A tag belongs to one operator, and ends with it: a premise about a subformula has the empty tag."
  teaches tag-carried-inside
  proof {
    a |-[] EF p  by EF2
      b |-[a] EF p  by EF2
        c |-[a,b] EF p  by EF1
          c |-[a,b] p  by p
  }
}

model trail {
  s0 {p} -> s1
  s1 {p} -> s0, s2
  s2 {q} -> s1
}

exercise write-the-tags {
  prove s0 |- EF q
  title "Writing premises with tags"
  text "Pick a rule, then type its premise with its tag, in the form s1 |-[s0] EF q. The tag gains the state that you leave."
  hint "After two steps the goal is s2 |-[s0,s1] EF q. The premise of EF1 is about a subformula, so it is s2 |-[] q."
  after "Each tag that you wrote is the path so far, without the state that you are in. It became empty when the formula became smaller."
  entry write
}

exercise write-ef {
  model apart
  write s0 |- EF (q & EX p)
  title "A whole proof of EF"
  text "Plan the walk on the model. Then write the whole proof, tags and all."
  hint "At s2, q is true, and its successor s3 has p. The premise of EF1 has the empty tag."
  after "You walked, stopped, and went on with an empty tag. Every proof of an EF has this shape."
  claim holds
}

after "- EF φ: a state with φ can be reached, and the one that you are in counts.
  - EF2 moves on, and adds the state that you leave to the tag. EF1 stops.
  - In a state that is in the tag, an F-goal is stuck. Plan a path without a repeat.
  - A premise about a smaller formula has the empty tag.

  EF says what can happen. Next comes what must."
