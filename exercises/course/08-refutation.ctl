title "Negation and refutation"

model round {
  a {p} -> b
  b {p} -> a, c
  c {}  -> c
}

card refuting {
  model round
  choose
  title "Showing that it is false"
  text "Getting stuck in a proof shows nothing, as you may just have chosen badly. To show that a formula is false, you
    refute it: you prove its negation. In any state, exactly one of the two has a proof.

    AG p is false at a. What shows that?"
  right "Some path comes to a state without p" because "That is EF ¬p, the negation of AG p."
  wrong "On every path, p is false all the way" because "That is AG ¬p, which says far more, and is false too."
  wrong "No path comes to p" because "That is false: a has p itself."
  tree a
  depth 3
  marking p
  fails a |- AG p
  holds a |- EF !p
  fails a |- AG !p
  teaches negation-forgotten, misplaced-negation
}

card play-a-negation {
  play a |- AG p
  title "Play a negation"
  text "This time, say that the formula fails. You then defend its negation, and the roles are swapped: where the tutor
    chose the way, you now do."
  after "Your path is a counterexample: it shows where the claim breaks."
  tree a
  depth 3
  marking p
  teaches wrong-claim
}

card duals {
  model round
  choose
  title "Pushing ¬ inwards"
  text "The rules have ¬ only on atoms. So push it inwards: each operator that it passes turns into its dual. A and E
    swap, F and G swap, X stays, and two ¬ cancel. So ¬AG φ is EF ¬φ, and ¬AX φ is EX ¬φ. These are De Morgan's laws
    for time.

    What is the negation of AF ¬p?"
  wrong "AF p" because "The operator has to turn into its dual too."
  wrong "EF p" because "A has become E, but F must become G as well."
  right "EG p" because "The two ¬ on p cancel. The path a, b, a, b proves it."
  tree a
  depth 3
  marking p
  holds a |- EG p
  fails a |- AF !p
  teaches wrong-dual
}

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

model crossroads {
  a {}     -> b, c
  b {p}    -> a
  c {p, q} -> c
}

card negating-connectives {
  model crossroads
  choose
  title "Negating ∧, ∨ and →"
  text "De Morgan's own laws make ∧ and ∨ duals: ¬(φ ∧ ψ) is ¬φ ∨ ¬ψ, and ¬(φ ∨ ψ) is ¬φ ∧ ¬ψ. And ¬(φ → ψ) is φ ∧ ¬ψ,
    the one way in which an implication fails. Go on until you reach normal form: no →, and ¬ only on atoms.

    What is the negation of AX (p → q), in normal form?"
  wrong "EX (¬p → ¬q)" because "The negation of an implication is never another implication."
  wrong "EX ¬(p → q)" because "That means the right thing, but its ¬ is not on an atom yet."
  right "EX (p ∧ ¬q)" because "At a it is true, because of b."
  tree a
  depth 1
  marking p -> q
  holds a |- EX (p & !q)
  fails a |- AX (p -> q)
  teaches negated-implication, not-normal-form, only-equivalent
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

card brackets-matter {
  model crossroads
  choose
  title "Brackets before you negate"
  text "An operator takes only what comes right after it. So before you negate a formula, find its outermost operator:
    the ¬ meets that one first.

    What is the negation of AX p → q?"
  wrong "EX (p ∧ ¬q)" because "That negates AX (p → q), which has brackets."
  right "AX p ∧ ¬q" because "The → is outermost, with AX p as its left side. At a, this is true."
  tree a
  depth 1
  marking p
  holds a |- AX p & !q
  fails a |- AX p -> q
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

exercise flaw-negation {
  model leak
  flaw s1 |- AF !p
  title "A refutation with a flaw"
  text "This sets out to refute AF ¬p. Its first line should be the negation. Find the faulty line, or say that there
    is none."
  hint "Work out the negation yourself before you read the first line."
  after "A wrong negation spoils a proof whose every step is legal. On paper, check it twice."
  proof {
    s1 |-[] EF p  by EF1
      s1 |-[] p  by p
  }
}

model swing {
  s0 {p}    -> s1, s2
  s1 {p, q} -> s1
  s2 {q}    -> s0
}

exercise write-the-negation {
  refute s0 |- AF (p & q)
  title "Negate and refute, without hints"
  text "First type the negated formula, with ! only on atoms, and then prove it. This one has no hints."
  hint "AF becomes EG and ∧ becomes ∨, which gives EG (!p | !q). Then stay away from s1."
  after "On paper, a refutation is these two parts: the negation in normal form, then an ordinary proof. Yours is a loop that avoids p ∧ q."
  help rules
  entry write
}

exercise write-a-refutation {
  model leak
  write s2 |- AG (q -> p)
  title "Decide, and write it whole"
  text "Decide on the model whether it holds. Start your proof with the formula or with its negation, in normal form."
  hint "Look for a state with q and without p. It fails, so start with EF (q & !p)."
  after "The first line said which way you had decided, and the rest was an ordinary proof."
}

after "- To refute a formula, prove its negation. Getting stuck shows nothing.
  - As ¬ moves inwards, A and E swap, F and G swap, ∧ and ∨ swap, and X stays.
  - The negation of φ → ψ is φ ∧ ¬ψ.
  - Against AG, show a path. Against AF, show a loop. Against EF, look everywhere.
  - AG p → q is (AG p) → q. A rule for every state needs brackets: AG (p → q)."
