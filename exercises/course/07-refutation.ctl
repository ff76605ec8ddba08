title "Negation and refutation"

model leak {
  s0 {p}    -> s1, s2
  s1 {p, q} -> s1
  s2 {p}    -> s0, s3
  s3 {q}    -> s1
}

exercise one-bad-state {
  refute s0 |- AG p
  title "Against AG: one bad state"
  text "Show that p is not always true. The negation of AG p is EF ¬p, so a path to a single state without p is enough."
  hint "Only s3 lacks p, and the way there is through s2."
}

exercise one-bad-loop {
  refute s0 |- AF q
  title "Against AF: a loop that avoids it"
  text "q can be reached, but it is not certain. The negation is EG ¬q: show a path that stays away from q for ever."
  hint "s1 and s3 have q. Go back and forth between the other two states."
}

model blink {
  s0 {p} -> s1
  s1 {q} -> s0
}

exercise look-everywhere {
  refute s0 |- EF (p & q)
  title "Against EF: look everywhere"
  text "No single path shows that something is impossible. The negation is AG (¬p ∨ ¬q); note that the ∧ has become an ∨."
  hint "In each state, keep the atom that is missing: ¬q at s0 and ¬p at s1."
}

model scope {
  s0 {}     -> s1
  s1 {p, q} -> s2
  s2 {p}    -> s0
}

exercise wide-scope {
  decide s0 |- AG (p -> q)
  title "AG over a whole implication"
  text "From now on you often have to decide: first say whether the formula holds or fails, then show it. You can change your mind."
  hint "The formula says that every reachable state with p also has q. Check the states that have p."
  hint "s2 has p without q, so it fails. Walk there to prove EF (p ∧ ¬q)."
}

exercise narrow-scope {
  decide s0 |- AG p -> q
  title "AG over the left side only"
  text "The same model, and the same formula but for the brackets. This one is read (AG p) → q."
  hint "It says: if p is always true, then q is true now. Is p always true?"
  hint "s0 lacks p, so the left side is false and the implication holds. Keep EF ¬p and stop at once."
}

model hesitate {
  s0 {p} -> s0, s1
  s1 {}  -> s2
  s2 {p} -> s2
}

exercise eventually-always {
  decide s0 |- AF AG p
  title "Is AF AG 'eventually always'?"
  text "On every path of this model, p is true for good from some point on. Is that what AF AG p says?"
  hint "AF AG p needs every path to reach a state where AG p holds. That is only s2. Must every path get there?"
  hint "It fails. The path that stays at s0 always has p, but could lose it at any time. Prove EG EF ¬p along that path."
}

# The dead end is the point of the exercise.
model halt {
  s0 {p} -> s1
  s1 {p}
}

exercise eg-at-a-dead-end {
  decide s0 |- EG p
  title "EG at a dead end"
  text "Every state of this model has p, and no arrow leaves s1. Is there a path on which p is true for ever?"
  hint "A proof of EG p must close a loop. Does this model have one?"
  hint "It fails. The negation is AF ¬p, and at s1 the rule AF2 has no premises."
}
