title "AF: sooner or later, on every path"

model two-ways {
  a {}  -> b, c
  b {p} -> b
  c {}  -> b
}

card on-every-path {
  model two-ways
  choose
  title "AF: it must come"
  text "EF p says that p can come, and AF p that it must: every path comes to a state with p. So every branch of the
    tree needs a mark, though not all at the same depth.

    Is AF p true at a?"
  right "Yes" because "One path meets p after one step, and the other after two."
  wrong "No, since c lacks p" because "The path through c goes on to b, which has p."
  wrong "No, since a lacks p" because "F allows p to come later."
  tree a
  depth 2
  marking p
  holds a |- AF p
  teaches can-for-must
}

card play-af {
  play a |- AF p
  title "Play AF"
  text "Defend that AF p holds at a. You still decide when to stop. But when you move on, the tutor chooses the
    successor, and takes the one that is hardest for you."
  after "The tutor took the long way, through c. A proof has to cover the short one too."
  tree a
  depth 2
  marking p
}

model way-out {
  a {}  -> b, c
  b {p} -> b
  c {}  -> a
}

card a-loop-without-p {
  mark AF p
  title "One loop is enough"
  text "Now the arrow from c leads back to a. If a path can go round a loop for ever and never meet p, then AF p is
    false where that path starts, however unlikely it seems. Mark every state where AF p is still true."
  after "To test AF by eye, look for a loop that you can reach and go round without meeting p. EF p is still true
    everywhere."
  tree a
  depth 2
  marking p
  holds a |- AG EF p
  teaches loop-is-not-success
}

card rules-for-af {
  model two-ways
  choose
  title "The rules for AF"
  text "The rules are those of EF, with one change: AF2 has a premise for every successor. All of them get the same
    tag.

    What does AF2 give for a ⊢[] AF p?"
  wrong "b ⊢[a] AF p" because "The successor c needs a premise too."
  right "b ⊢[a] AF p and c ⊢[a] AF p" because "Both have left a behind, and nothing else."
  wrong "b ⊢[a] AF p and c ⊢[a,b] AF p" because "The way to c does not pass b."
  rules AF1, AF2
}

card watch-af {
  model two-ways
  prove a |- AF p
  title "Watch a proof of AF"
  text "Step through the tutor's proof. AF2 splits it into a branch for each successor, and each branch stops at its
    first p."
  after "The proof is the computation tree, cut off wherever p is met."
  entry watch
}

card finish-af {
  model two-ways
  prove a |- AF p
  title "Finish a proof of AF"
  text "The short branch is closed already. Finish the one through c."
  after "The state b turned up on both branches, each time with the tag of that branch."
  proof {
    a |-[] AF p  by AF2
      b |-[a] AF p  by AF1
        b |-[] p  by p
      c |-[a] AF p
  }
}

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

exercise tags-af {
  model routes
  prove s2 |- AF p
  title "The tags of AF"
  text "Pick the rules, and write the tag of each premise in turn."
  hint "AF2 at s2 gives two premises. Both have left the same state behind."
  after "The premises of one AF2 all have the same tag, whichever successor they are about."
  entry tags
}

exercise flaw-af {
  model way-out
  flaw a |- AF p
  title "A proof of something false"
  text "AF p is false at a, so this proof must be wrong. Where?"
  hint "Check the side condition of every step: is the state in its own tag?"
  after "A loop closes no F-goal. The side condition is what keeps false claims from having proofs."
  proof {
    a |-[] AF p  by AF2
      b |-[a] AF p  by AF1
        b |-[] p  by p
      c |-[a] AF p  by AF2
        a |-[a,c] AF p  by AF1
  }
}

model post {
  desk {}     -> van, bike
  van  {}     -> door
  bike {done} -> desk
  door {done} -> door
}

exercise write-af {
  write desk |- AF done
  title "A whole proof of AF"
  text "Write the whole proof. The premises of one step are indented equally, each followed by its own proof."
  hint "AF2 at desk has two premises, both with the tag [desk]. From van it takes one more AF2."
  after "You wrote a branch for each way that the parcel can go, and stopped each where it was done. The loop through
    bike did no harm."
  claim holds
}

after "- AF φ: every path comes to φ, now or later.
  - AF2 gives a goal for every successor. Stop each branch at its first φ.
  - One loop that you can reach and go round without meeting φ makes AF φ false.

  So far a loop was your enemy. Next it is what you look for."
