title "Until"

model ford {
  a {p} -> b, c
  b {}  -> c
  c {q} -> c
}

card until {
  mark E[p U q]
  title "Until"
  text "E[p U q], 'p until q' or EU for short, says that some path comes to q, and that p is true in every state before
    that one. So q must really come, and where q is true now, p is not needed at all. Mark every state where E[p U q]
    is true."
  after "From b, q can be reached, but b has neither p nor q. That is how Until differs from EF q."
  tree a
  depth 2
  marking q
  holds b |- EF q
  teaches until-without-left
}

card play-eu {
  play a |- E[p U q]
  title "Play EU"
  text "Defend E[p U q] at a. It is played like EF, but each time that you move on, you also say that p is true in the
    state that you leave."
  after "Through b you would have reached q too, but the tutor would have doubted p there."
  tree a
  depth 2
  marking q
}

card rules-for-eu {
  model ford
  choose
  title "The rules for EU"
  text "Until works like F, with one more premise at each move. Mind the two letters U: the one inside the formula is
    Until, and the one after ⊢ is the tag.

    What does EU2 give for a ⊢[] E[p U q], if you move to c?"
  right "a ⊢[] p and c ⊢[a] E[p U q]" because "The left side here, and the whole formula onwards."
  wrong "a ⊢[] q and c ⊢[a] E[p U q]" because "It is the left side that has to hold on the way."
  wrong "c ⊢[] p and c ⊢[a] E[p U q]" because "The left side is needed in the state that you leave."
  rules EU1, EU2
}

card watch-eu {
  prove a |- E[p U q]
  title "Watch a proof of EU"
  text "Step through the tutor's proof. EU1 asks only for the right side."
  after "In the state where q came, p was not asked for."
  entry watch
}

model bridge {
  s0 {p} -> s1, s2
  s1 {}  -> s4
  s2 {p} -> s3
  s3 {p} -> s4
  s4 {q} -> s4
}

exercise keep-to-the-path {
  prove s0 |- E[p U q]
  title "EU: the way there matters"
  text "Reach q, with p true in every state before it. The shortest path to q is not good enough."
  hint "s1 has neither p nor q, so no rule gets you past it. Go through s2 and s3."
  after "The short way through s1 would do for EF q. Until also asks for p all along the way, and only s0, s2, s3, s4 has that."
}

model steps {
  a {p} -> b, c
  b {p} -> c
  c {q} -> c
}

card until-on-every-path {
  model steps
  choose
  title "AU: on every path"
  text "A[p U q] says the same of every path: each comes to q, with p in every state before. In this model b has p too.

    Is A[p U q] true at a?"
  right "Yes" because "Both paths keep p until they come to c."
  wrong "No, since c lacks p" because "The state where q comes does not need p."
  wrong "No, since b lacks q" because "The path through b comes to q one step later."
  tree a
  depth 2
  marking q
  holds a |- A[p U q]
}

card play-au {
  play a |- A[p U q]
  title "Play AU"
  text "Defend A[p U q] at a. As with AF, you decide when to stop, and the tutor chooses the way. AU1 stops, and AU2
    moves on."
  after "AU2 has a premise for p here, and one for every successor."
  rules AU1, AU2
}

card watch-au {
  prove a |- A[p U q]
  title "Watch a proof of AU"
  text "Step through the whole proof that your play was one branch of. At a, AU2 has three premises."
  after "Both branches ended at c, each with its own tag."
  entry watch
}

card finish-au {
  prove a |- A[p U q]
  title "Finish a proof of AU"
  text "The branch through b is done. Finish the other two goals."
  after "As with F, a state in its own tag would have left you stuck."
  proof {
    a |-[] A[p U q]  by AU2
      a |-[] p
      b |-[a] A[p U q]  by AU2
        b |-[] p  by p
        c |-[a,b] A[p U q]  by AU1
          c |-[] q  by p
      c |-[a] A[p U q]
  }
}

exercise until-from-the-end {
  model bridge
  decide s4 |- A[p U q]
  title "Until without its left side"
  text "Start at s4, from where p is never true. Does p hold until q on every path?"
  hint "p is needed only in the states before the one with q. How many of those are there?"
  hint "It holds: q is true already, so AU1 stops at once and p is never asked for."
  after "p was never needed. Until asks for p strictly before q, so it holds wherever q does."
}

model funnel {
  s0 {p} -> s1, s2
  s1 {q} -> s0
  s2 {p} -> s1
}

exercise until-on-all-paths {
  prove s0 |- A[p U q]
  title "AU: hold on along every path"
  text "Every path reaches q, with p true until then. It is AF with one more premise at each step."
  hint "Use AU2 where only p is true, and AU1 where q is. You will reach s1 on two branches."
  after "Both paths keep p up to s1, where q takes over. Leave out the premises about p, and your tree is a proof of AF q."
}

exercise tags-until {
  model bridge
  prove s2 |- A[p U q]
  title "The tags of Until"
  text "Pick the rules, and write the tags. The brackets of the formula have nothing to do with those of the tag."
  hint "The premises about p and q have the empty tag. The one about the whole formula gains the state that you leave."
  after "The tags of Until are those of F."
  entry tags
}

exercise flaw-until {
  model bridge
  flaw s0 |- E[p U q]
  title "Checking a proof of Until"
  text "Find the faulty line, or say that there is none."
  hint "Count the premises of each EU2."
  after "Without its premise about p, Until would be just EF, and the way through s1 would do."
  proof {
    s0 |-[] E[p U q]  by EU2
      s0 |-[] p  by p
      s1 |-[s0] E[p U q]  by EU2
        s4 |-[s0,s1] E[p U q]  by EU1
          s4 |-[] q  by p
  }
}

exercise write-until {
  write s2 |- A[p U q] & E[p U q]
  title "A whole proof of Until"
  text "Write the whole proof. Type the formulas as they are shown, with square brackets."
  hint "Start with 'and'. In both halves, move on once and then stop."
  after "Where a state has just one successor, the A-rule and the E-rule have the same premises."
  claim holds
}

after "- φ U ψ: ψ must come, and φ holds in every state before it.
  - Stopping asks for ψ alone. Moving on asks for φ here, and for the whole formula at one successor (E) or at all (A).
  - As with F, a state in the tag means stuck.

  Next comes the operator that you need in order to refute an Until."
