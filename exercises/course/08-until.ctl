title "Until and Release"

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

exercise until-from-the-end {
  decide s4 |- A[p U q]
  title "Until without its left side"
  text "The same model, but start at s4, from where p is never true. Does p hold until q on every path?"
  hint "p is needed only in the states before the one with q. How many of those are there?"
  hint "It holds: q is true already, so AU1 stops at once and p is never asked for."
  after "p was never needed. Until asks for p strictly before q, so it holds wherever q does."
}

exercise mark-until {
  mark A[p U q]
  title "Where does Until hold?"
  text "The same model once more. Work back from q as for AF, but let a state join only if it has p."
  hint "Start with s4. A state joins if it has p and all its successors have joined. Does s1? And then, does s0?"
  after "AF q is true in all five states. Until loses s1, which lacks p, and with it s0, from which a path leads through s1."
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

model relay {
  s0 {p}    -> s1, s2
  s1 {q}    -> s1
  s2 {p, q} -> s1
}

exercise released {
  prove s0 |- E[q R p]
  title "Release needs both at once"
  text "On some path p stays true until q releases it. Unlike with Until, p must still be true in the state where q comes."
  hint "ER3 asks for q and p in the same state. s1 has q, but p is already gone there."
  hint "Step to s2 with ER2, and stop with ER3."
  after "At s2, q came while p was still true, so p is free from then on. With Release the two sides overlap in one state; with Until they need not."
}

model guard {
  s0 {p}    -> s0, s1
  s1 {p, q} -> s2
  s2 {}     -> s2
}

exercise release-or-loop {
  prove s0 |- A[q R p]
  title "The release need never come"
  text "A branch of a Release can end in two ways: it is released, or it closes a loop. This proof needs one of each."
  hint "After AR2, the goal at s0 has s0 in its tag, so AR1 closes it. At s1 use AR3, before p is lost."
  after "A path either stays at s0 and keeps p for ever, or is released at s1. Release is an AG that may be called off."
}

model wait {
  s0 {p} -> s0, s1
  s1 {q} -> s2
  s2 {}  -> s2
}

exercise strong-until {
  decide s0 |- A[p U q]
  title "Until, on a model that can wait"
  text "In this model p never stops being true before q has come. Is that all that Until asks for?"
  hint "Until also promises that q does come. Look at the path that stays at s0."
  hint "It fails. The negation is E[¬p R ¬q]: stay at s0 with ER2, and close the loop with ER1."
  after "The path that stays at s0 keeps p for ever, but q never comes. Until can fail in two ways: p stops too early, or q never arrives."
}

exercise weak-until {
  decide s0 |- A[p W q]
  title "Weak Until, on the same model"
  text "One letter has changed. A[p W q] is short for A[q R (p ∨ q)], so the rules for Release apply."
  hint "Weak Until does not promise that q comes: p may also stay true for ever."
  hint "It holds. Close the loop at s0 with AR1, and stop at s1 with AR3."
  after "The path that broke Until is fine here. A[p U q] says the same as A[p W q] ∧ AF q, and this model has only the first half."
}
