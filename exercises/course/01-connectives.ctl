title "Literals and connectives"

model weather {
  mon {sun, warm} -> tue
  tue {rain}      -> wed
  wed {sun}       -> mon
}

exercise first-proof {
  prove mon |- sun & warm
  title "A first proof"
  text "Show that Monday is sunny and warm. The symbol ∧ means 'and', so start with the rule called 'and'."
  hint "The rule 'and' splits the goal in two. Each half is an atom that the model lists at mon, and the rule 'p' closes any such atom."
}

exercise absent-atom {
  prove wed |- sun & !warm
  title "What is not listed is false"
  text "Wednesday is sunny but not warm. A state lists the atoms that are true in it; every other atom is false there."
  hint "The rule 'not-p' closes a negated atom when the state does not list that atom."
}

exercise pick-a-side {
  prove tue |- sun | rain
  title "Or: choose the true side"
  text "Tuesday is sunny or rainy. The rule or1 keeps the left side and or2 the right. Both are allowed, but only one leads to a proof."
  hint "Look at the atoms of tue before you choose. If you kept the wrong side, undo and take the other."
}

exercise outermost-first {
  prove wed |- (sun | rain) & (warm | !rain)
  title "The outermost operator goes first"
  text "A rule takes apart only the operator that stands outside all brackets. Work from the outside in."
  hint "The outermost operator is ∧. After that, each ∨ is a choice of its own."
  hint "At wed, sun is true, and warm and rain are false."
}

exercise implication {
  prove tue |- warm -> sun
  title "An implication is an or"
  text "If Tuesday is warm, it is sunny. There is no rule for →, so the goal is written ¬warm ∨ sun, which means the same."
  hint "Tuesday is not sunny, but it is not warm either. An implication is true when its left side is false."
}

exercise constants {
  prove tue |- (false | rain) & (sun | true)
  title "The constants true and false"
  text "⊤ is true in every state, and the rule 'true' closes it. ⊥ is true in none and has no rule, so steer clear of it."
  hint "In the first ∨, keep rain. In the second, sun is false at tue, which leaves ⊤."
}
