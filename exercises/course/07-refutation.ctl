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
  after "The path s0, s2, s3 is a counterexample. To refute 'always', a finite path to one bad state is all it takes."
}

exercise one-bad-loop {
  refute s0 |- AF q
  title "Against AF: a loop that avoids it"
  text "q can be reached, but it is not certain. The negation is EG ¬q: show a path that stays away from q for ever."
  hint "s1 and s3 have q. Go back and forth between the other two states."
  after "No finite path could refute AF q, since q might still come. It takes a loop, here s0, s2, s0, that avoids q for ever."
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
  after "p comes and q comes, but never together. To refute an E you must answer for all paths, so this counterexample is the whole model."
}

model split {
  s0 {p}    -> s1, s2
  s1 {p, q} -> s1
  s2 {p}    -> s0
}

exercise negate-a-step {
  refute s0 |- AX (p & q)
  title "Your turn to negate"
  text "Type the negation, with ! only on atoms. Then pick each rule and type its premise, in the form s2 |-[] !q."
  hint "Move the ¬ inwards one operator at a time. First AX becomes EX, and then ∧ becomes ∨."
  hint "The negation is EX (!p | !q). For the rule EX, the premise is s2 |-[] !p | !q."
  after "'Not every successor has both' became 'some successor lacks one of them'. Your proof names the successor and the atom: s2 lacks q."
  entry write
}

exercise negate-an-implication {
  refute s0 |- p -> AX q
  title "Negating an implication"
  text "Type the negation again. When is 'if p, then AX q' a broken promise? Where a rule has two premises, put ; between them."
  hint "The negation of φ → ψ is φ ∧ ¬ψ. The left side is not negated, and no → remains."
  hint "The negation is p & EX !q. The premises of 'and' are s0 |-[] p; s0 |-[] EX !q."
  after "The condition p is met, and yet the step to s2 breaks the promise. The negation of an implication is never another implication."
  entry write
}

exercise negate-every-layer {
  refute s1 |- AG EX !q
  title "Negating layer by layer"
  text "The ¬ turns each operator that it passes into its dual, and two negations cancel. The proof needs no walk: look at s1 itself."
  hint "¬AG EX ¬q is EF ¬EX ¬q. Now take the ¬ past the EX."
  hint "The negation is EF AX q. Stop at once with EF1, whose premise is s1 |-[] AX q."
  after "'There is always a step to ¬q' fails, because there is a state whose every step leads to q. The operators changed but kept their order."
  entry write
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
  after "One reachable state with p and without q breaks the rule. An implication fails in just one way: left side true, right side false."
}

exercise narrow-scope {
  decide s0 |- AG p -> q
  title "AG over the left side only"
  text "The same model, and the same formula but for the brackets. This one is read (AG p) → q."
  hint "It says: if p is always true, then q is true now. Is p always true?"
  hint "s0 lacks p, so the left side is false and the implication holds. Keep EF ¬p and stop at once."
  after "It holds for a dull reason: AG p is false, so nothing is promised. Forget the brackets, and a broken system can pass your check."
  menu all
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
  after "Each single path ends in p for ever, yet AF AG p fails. AG looks at all the paths from a state, not only at the one that you are on."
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
  after "p is true everywhere, and still EG p fails: it needs an endless path, and this model has none. AG p does hold."
}
