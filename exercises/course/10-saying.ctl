title "Saying it in CTL"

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

exercise say-precedence {
  express A[!coffee W coin]
  accept A[!coffee W (coin & !coffee)]
  title "Precedence: not before"
  text "Write: on no run is there coffee before the first coin. There may be runs on which no coin ever comes."
  hint "Something must stay false until the coin comes. Which kind of Until lets you wait for ever?"
  after "Precedence is safety: it forbids early coffee, and promises nothing. With U in place of W, it would also demand that somebody pays."
}
