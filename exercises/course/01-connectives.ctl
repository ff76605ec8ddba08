title "Literals and connectives"

model weather {
  mon {sun, warm} -> tue
  tue {rain}      -> wed
  wed {sun}       -> mon
}

card states-and-atoms {
  model weather
  choose
  title "States and atoms"
  text "A model shows the situations that a system can be in. Each is a state, and is labelled with the facts that are
    true there: its atoms. Ignore the arrows for now.

    In which state is rain true?"
  wrong "mon" because "It lists sun and warm, and what a state does not list is false there."
  right "tue" because "It is the only state that lists rain, so rain is false in the others."
  wrong "wed" because "It lists only sun, and what a state does not list is false there."
  holds tue |- rain
  fails mon |- rain
  fails wed |- rain
}

card and-or-not {
  mark rain | (sun & !warm)
  title "And, or, not"
  text "Formulas are built from atoms. Read ∧ as 'and', ¬ as 'not', and ∨ as 'or': at least one side is true, and
    perhaps both. Mark each state where rain ∨ (sun ∧ ¬warm) is true, and then choose Check."
  after "A formula is true in some states and false in others."
  teaches exclusive-or
}

card sequents {
  model weather
  choose
  title "Sequents"
  text "A sequent claims that a formula is true in one state. So wed ⊢[] sun says 'at wed, sun is true'. The brackets
    [] stay empty until chapter 3, and titles leave them out.

    Which of these sequents is true?"
  wrong "mon ⊢[] sun ∧ rain" because "The state mon does not list rain, and ∧ needs both sides."
  wrong "tue ⊢[] ¬rain" because "The state tue lists rain, so ¬rain is false there."
  right "wed ⊢[] ¬warm" because "The state wed does not list warm."
  fails mon |- sun & rain
  fails tue |- !rain
  holds wed |- !warm
}

card proof-trees {
  model weather
  choose
  title "A proof is a tree"
  text "You prove a sequent, your goal, from the bottom up. A rule draws a bar over the goal, and puts simpler goals on
    top: its premises. The proof is done when every branch ends in a leaf: a bar with nothing on it.

    Which are the premises of the rule 'and' in the example?"
  wrong "wed ⊢[] sun ∧ ¬warm" because "That stands under the bar, so it is the goal."
  right "wed ⊢[] sun and wed ⊢[] ¬warm" because "They stand on its bar, and each has a proof of its own."
  wrong "It has none" because "That is so for the two rules at the top, p and not-p."
  example {
    wed |-[] sun & !warm  by and
      wed |-[] sun  by p
      wed |-[] !warm  by not-p
  }
}

card closing-a-goal {
  model weather
  choose
  title "Closing a goal"
  text "These two rules have no premises, so they close a goal. In a rule, s is any state and p any atom. L(s) is the
    set of atoms that s lists; ∈ means 'is in', and ∉ 'is not in'. An atom or a negated atom is called a literal.

    Which rule closes tue ⊢[] ¬sun?"
  wrong "p" because "That is for an atom without ¬."
  right "not-p" because "L(tue) is {rain}, so sun ∉ L(tue)."
  wrong "Neither" because "L(tue) is {rain}, so the condition sun ∉ L(tue) is met."
  rules p, not-p
  holds tue |- !sun
  teaches literal-false
}

exercise first-proof {
  prove mon |- sun & warm
  title "A first proof"
  text "Show that Monday is sunny and warm. The symbol ∧ means 'and', so start with the rule called 'and'."
  hint "The rule 'and' splits the goal in two. Each half is an atom that the model lists at mon, and the rule 'p' closes any such atom."
  after "Each leaf of your tree is a fact that can be read off the model, and the rule 'and' puts the two together."
}

card par-and-stars {
  model weather
  choose
  title "Par and stars"
  text "Each use of a rule is a step, and par is the fewest steps that a proof of the goal can have. Any finished proof
    solves an exercise. The star is for par, reached without a hint and without a slip: a step that is refused, or
    leads to a false goal. You can always start again for it.

    This is a smallest proof. What is its par?"
  wrong "1" because "Count every bar."
  wrong "2" because "The bar of 'and' counts too."
  right "3" because "One step for each bar. Cards like this one have no stars, so try things out on them."
  example {
    mon |-[] sun & warm  by and
      mon |-[] sun  by p
      mon |-[] warm  by p
  }
}

exercise absent-atom {
  prove wed |- sun & !warm
  title "What is not listed is false"
  text "Wednesday is sunny but not warm. A state lists the atoms that are true in it; every other atom is false there."
  hint "The rule 'not-p' closes a negated atom when the state does not list that atom."
  after "To prove ¬warm you only had to see that warm is missing. A model leaves nothing unknown: each atom is true or false in each state."
}

card rules-for-or {
  model weather
  choose
  title "The rules for 'or'"
  text "In a rule, φ and ψ stand for any formulas. To prove φ ∨ ψ, one side is enough, and you choose which. The tutor
    lets you keep a false side, but then you are stuck and have to undo. So look at the state first.

    Which rule leads to a proof of wed ⊢[] rain ∨ sun?"
  wrong "or1" because "That leaves wed ⊢[] rain, which no rule closes."
  right "or2" because "That leaves wed ⊢[] sun, which p closes."
  rules or1, or2
  fails wed |- rain
  holds wed |- sun
  teaches false-goal, both-sides, too-few-literals
}

exercise pick-a-side {
  prove tue |- sun | rain
  title "Or: choose the true side"
  text "Tuesday is sunny or rainy. The rule or1 keeps the left side and or2 the right. Both are allowed, but only one leads to a proof."
  hint "Look at the atoms of tue before you choose. If you kept the wrong side, undo and take the other."
  after "One true side is enough for an ∨. The proof never mentions sun, so it would stand whether Tuesday were sunny or not."
}

card outermost-operator {
  model weather
  choose
  title "The outermost operator"
  text "∧, ∨ and ¬ are operators. A rule takes apart only the outermost one: the operator that is outside all brackets,
    and joins the whole formula. What it leaves are smaller formulas, called subformulas.

    Which rule comes first for mon ⊢[] (sun ∧ warm) ∨ rain?"
  wrong "and" because "The ∧ is inside the brackets, so it has to wait."
  right "or1" because "The ∨ is outermost, and its left side is true at mon."
  wrong "p" because "That is for a goal that is just an atom."
  rules and
  holds mon |- sun & warm
  teaches wrong-operator
}

exercise outermost-first {
  prove wed |- (sun | rain) & (warm | !rain)
  title "The outermost operator goes first"
  text "A rule takes apart only the operator outside all brackets. This menu has every rule; you need only those that you have met."
  hint "The outermost operator is ∧. After that, each ∨ is a choice of its own."
  hint "At wed, sun is true, and warm and rain are false."
  after "The tree has the shape of the formula: ∧ at the root, each ∨ above it, and literals as leaves. The formula tells you which rule is next."
  menu all
}

card if-then {
  model weather
  choose
  title "If, then"
  text "φ → ψ says 'if φ, then ψ'. It is false only where φ is true and ψ is false. So it means the same as ¬φ ∨ ψ, and
    has no rule. Before a proof, a formula is put into normal form: no →, and ¬ only on atoms. The tutor does that for
    you.

    Where is rain → warm false?"
  wrong "At mon" because "There is no rain at mon, so nothing is promised there."
  right "At tue" because "It rains, and it is not warm. Everywhere else the formula is true."
  wrong "At tue and wed" because "There is no rain at wed, so nothing is promised there."
  holds mon |- rain -> warm
  fails tue |- rain -> warm
  holds wed |- rain -> warm
  teaches wrong-implication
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
  shortcuts off
  title "The constants true and false"
  text "⊤ is true in every state, and the rule 'true' closes it. ⊥ is true in none and has no rule, so steer clear of it. Both count as literals."
  hint "In the first ∨, keep rain. In the second, sun is false at tue, which leaves ⊤."
  after "⊤ was proved without a look at the model. So φ ∨ ⊤ is always true, while ⊥ ∨ φ says no more than φ."
}

exercise connectives-together {
  prove wed |- (warm -> rain) & (rain | (sun & !warm))
  title "All the connectives together"
  text "This is the chapter's last exercise. Do it without help, and the chapter is passed."
  hint "The outermost operator is ∧. For each ∨, look at the atoms of wed before you choose a side."
  after "You took the formula apart from the outside in, and the atoms of one state settled every literal."
  menu all
}

after "- A sequent claims that a formula is true in one state. The atoms of that state settle every literal.
  - The outermost operator decides which rule comes next.
  - For ∧ you prove both sides. For ∨ you choose one, so look at the state first.
  - φ → ψ is ¬φ ∨ ψ, and so it is true wherever φ is false.

  So far the arrows played no part. Next you follow them."
