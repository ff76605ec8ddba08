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
  after "Each leaf of your tree is a fact that can be read off the model, and the rule 'and' puts the two together."
}

exercise absent-atom {
  prove wed |- sun & !warm
  title "What is not listed is false"
  text "Wednesday is sunny but not warm. A state lists the atoms that are true in it; every other atom is false there."
  hint "The rule 'not-p' closes a negated atom when the state does not list that atom."
  after "To prove ¬warm you only had to see that warm is missing. A model leaves nothing unknown: each atom is true or false in each state."
}

exercise pick-a-side {
  prove tue |- sun | rain
  title "Or: choose the true side"
  text "Tuesday is sunny or rainy. The rule or1 keeps the left side and or2 the right. Both are allowed, but only one leads to a proof."
  hint "Look at the atoms of tue before you choose. If you kept the wrong side, undo and take the other."
  after "One true side is enough for an ∨. The proof never mentions sun, so it would stand whether Tuesday were sunny or not."
}

exercise outermost-first {
  prove wed |- (sun | rain) & (warm | !rain)
  title "The outermost operator goes first"
  text "A rule takes apart only the operator outside all brackets. This menu has every rule; you need only those of the lesson."
  hint "The outermost operator is ∧. After that, each ∨ is a choice of its own."
  hint "At wed, sun is true, and warm and rain are false."
  after "The tree has the shape of the formula: ∧ at the root, each ∨ above it, and literals as leaves. The formula tells you which rule is next."
  menu all
}

exercise implication {
  prove tue |- warm -> sun
  title "An implication is an or"
  text "If Tuesday is warm, it is sunny. There is no rule for →, so the goal is written ¬warm ∨ sun, which means the same."
  hint "Tuesday is not sunny, but it is not warm either. An implication is true when its left side is false."
  after "The implication holds because Tuesday is not warm. It promises nothing about a day on which its left side is false."
}

exercise mark-the-days {
  mark sun -> warm
  title "Where is it true?"
  text "No proof this time. Mark every day of which this is true: if it is sunny, it is warm. Then check your answer."
  hint "An implication is false only where its left side is true and its right side false. Which day is sunny but not warm?"
  after "Monday keeps the promise, and Tuesday makes none. A formula picks out a set of states, and a proof shows that one state is in it."
}

exercise constants {
  prove tue |- (false | rain) & (sun | true)
  title "The constants true and false"
  text "⊤ is true in every state, and the rule 'true' closes it. ⊥ is true in none and has no rule, so steer clear of it."
  hint "In the first ∨, keep rain. In the second, sun is false at tue, which leaves ⊤."
  after "⊤ was proved without a look at the model. So φ ∨ ⊤ is always true, while ⊥ ∨ φ says no more than φ."
}
