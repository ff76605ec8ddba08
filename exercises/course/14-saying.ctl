title "Saying it in CTL"

model alarm {
  calm {}      -> fire
  fire {smoke} -> loud
  loud {bell}  -> calm
}

card can-or-must {
  model alarm
  choose
  title "Can or must, and how soon?"
  text "In practice you start from a sentence. Ask two questions. Can or must? 'There is a way' is E, and 'sure to' is
    A. How soon? Next is X, sooner or later is F, and from now on is G. An atom on its own speaks only of now. A 'run'
    is a path.

    Which formula says 'the bell is sure to ring'?"
  wrong "bell" because "That says that it rings now."
  wrong "EF bell" because "That says only that it can ring."
  right "AF bell" because "English often leaves 'sooner or later' unsaid."
  tree calm
  depth 3
  marking bell
  teaches eventually-implicit
}

exercise say-possible {
  express EF win
  title "Something is possible"
  text "Write in CTL: there is a way to play in which win is true at some point, now or later."
  hint "Ask two questions. All paths, or some path? Next, at some point, or always?"
  after "'There is a way' is E, and 'at some point' is F. Check such a formula first: a system that does nothing at all is perfectly safe."
}

exercise say-safety {
  express AG !(green & walk)
  title "Safety: it never happens"
  text "At a crossing, cars have green and people have walk. Write: whatever happens, green and walk are never true at the same time."
  hint "First describe one bad state. Then say that every reachable state is not like that."
  after "AG ¬(green ∧ walk) and ¬EF (green ∧ walk) say the same: no bad state can be reached. Every safety rule about one state has this form."
}

exercise say-liveness {
  express AF (done | error)
  title "Liveness: it is bound to happen"
  text "Write: every run reaches, now or later, a state with done or error (or both). Different runs may end in different ways."
  hint "Describe the state that each run must reach, and put one operator in front of the whole of it."
  after "The ∨ belongs inside. AF done ∨ AF error would ask for more: that all runs finish, or else that all runs fail."
}

card whenever {
  model alarm
  choose
  title "Whenever"
  text "A formula speaks only of the state where you start. A rule for all times needs AG round the whole of it,
    whether the sentence says 'whenever' or just 'if'. Only a word like 'now' ties it to the start.

    Which says 'if there is smoke, the bell rings in the next state'?"
  wrong "smoke → AX bell" because "At calm there is no smoke, so this promises nothing at all."
  right "AG (smoke → AX bell)" because "The implication is checked in every state that can be reached."
  wrong "AG (smoke ∧ AX bell)" because "That asks for smoke in every state."
  tree calm
  depth 3
  marking smoke
  holds calm |- AG (smoke -> AX bell)
  fails calm |- AG (smoke & AX bell)
  teaches always-implicit
}

exercise say-for-good {
  express AG (broken -> AG broken)
  title "Once it happens, it stays"
  text "Write: whenever broken is true, at any point of any run, it stays true from then on, whatever happens."
  hint "'Whenever φ, then ψ' is AG (φ → ψ). What is ψ here?"
  after "AG (broken → AG broken) says it, and so does AG (broken → AX broken): what survives every single step survives for ever."
}

exercise say-response {
  express AG (call -> AF open)
  accept AG (call -> AX AF open)
  title "Response: each call is served"
  text "A lift has the atoms call and open. Write: every call, whenever it is made, is sure to be followed by open sooner or later."
  hint "The rule is about every reachable state, not just the first. And 'sure to' is about every path from there."
  after "Response has three parts: AG for 'whenever', → for the trigger, and AF for 'sure to'. Without the AG, only a call at the start counts."
}

exercise say-reset {
  express AG EF home
  title "Reset: there is a way back"
  text "Write: whatever the user has done so far, it is possible to get to a state with home. The user need not ever go there."
  hint "'Whatever has happened' is about all reachable states. 'It is possible' is about some path from each. That takes two operators."
  after "AG EF home mixes A and E: from everywhere, some path. AG AF home would force the user to go home again and again."
}

card not-before {
  model alarm
  choose
  title "Not before"
  text "'No ψ before φ' means that ¬ψ lasts until φ comes. Whether φ has to come is a separate question: U promises
    that it does, and W does not.

    Which says 'no bell before smoke', and allows a house with no smoke ever?"
  wrong "A[¬bell U smoke]" because "That also demands that smoke comes."
  right "A[¬bell W smoke]" because "It forbids an early bell, and promises nothing."
  wrong "A[smoke W ¬bell]" because "It is the left side that has to last."
  tree calm
  depth 3
  marking smoke
  holds calm |- A[!bell W smoke]
}

exercise say-precedence {
  express A[!coffee W coin]
  accept A[!coffee W (coin & !coffee)]
  title "Precedence: not before"
  text "Write: on no run is there coffee before the first coin. There may be runs on which no coin ever comes."
  hint "Something must stay false until the coin comes. Which kind of Until lets you wait for ever?"
  after "Precedence is safety: it forbids early coffee, and promises nothing. With U in place of W, it would also demand that somebody pays."
}

exercise is-it-ctl {
  choose
  title "Is this CTL?"
  text "Which of these are CTL? Each X, F and G needs its own A or E right before it, and each U, R and W before its
    brackets."
  right "AG EF p"
  wrong "A FG p" because "The G has no A or E of its own."
  right "E[p U AX q]"
  wrong "AG (p U q)" because "The U has no A or E of its own."
  hint "Pair each letter about time with its A or E. Is one left over?"
  after "In the other two, a G and a U have no A or E of their own. In CTL, each operator chooses its paths afresh."
}

exercise write-a-requirement {
  write fire |- smoke -> AF bell
  title "Prove a requirement"
  text "'If there is smoke now, the bell is sure to ring.' Decide it at fire, and write the whole proof, starting from
    the normal form."
  hint "It holds. The first line is fire |-[] !smoke | AF bell by or2."
  after "From a sentence to a formula, and from the formula to a proof: that is the whole of model checking."
}

after "- A formula speaks of the start state. A rule for all times needs AG, with brackets round all that follows.
  - 'Can' is E, and 'must' is A.
  - Safety is AG ¬φ, response is AG (φ → AF ψ), and reset is AG EF φ.
  - 'Not before' is a weak Until. A strong one also promises that the wait ends.
  - Test a formula on two small models: one that should pass, and one that should not."
