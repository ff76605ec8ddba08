title "Real systems"

model printer {
  idle {ok}    -> busy
  busy {}      -> idle, jam
  jam  {stuck} -> jam
}

card safety {
  model printer
  choose
  title "Safety"
  text "CTL, computation tree logic, is for checking machines. Here is a printer, with two arrows where chance decides.
    A safety rule says that something bad never happens, such as AG ¬stuck.

    What does it take to refute that?"
  right "A path to one state with stuck" because "The negation is EF stuck, and idle, busy, jam shows it."
  wrong "A loop of states with stuck" because "One bad moment is enough."
  wrong "A state with stuck on every path" because "One path is enough."
  tree idle
  depth 3
  marking stuck
  fails idle |- AG !stuck
}

# t: whose turn it is. c: who is in the critical section.
model turns {
  t1 {}    -> c1, t2
  c1 {in1} -> t2
  t2 {}    -> c2, t1
  c2 {in2} -> t1
}

exercise taking-turns {
  prove t1 |- AG !(in1 & in2)
  title "Safety: never both at once"
  text "Two programs share a printer. On its turn (t1, t2), each may pass, or use it (in1 at c1, in2 at c2). Show that they never use it together."
  hint "In each state, keep the side about a process that is not using the printer: ¬in2 at c1, ¬in1 at c2, and either elsewhere."
  after "You visited every reachable state and found no clash. That covers every order in which the two can act, which no test run could."
}

# A letter for each process. i: idle. s: has seen that the other is outside. c: in the critical section.
model look-then-enter {
  ii {}         -> si, is
  si {}         -> ci, ss
  is {}         -> ic, ss
  ci {in1}      -> ii
  ic {in2}      -> ii
  ss {}         -> cs, sc
  cs {in1}      -> is, cc
  sc {in2}      -> si, cc
  cc {in1, in2} -> ic, ci
}

exercise look-then-enter {
  decide ii |- AG !(in1 & in2)
  title "Mutual exclusion without turns"
  text "A state has a letter per process: idle (i), saw the printer free (s), using it (c). Each looks first and enters later. Is that safe?"
  hint "What if both look before either has entered?"
  hint "It fails. The path ii, si, ss, cs, cc is a race that lets both in."
  after "You found a race: both see the printer free before either enters, and then both enter. Looking and entering must be one step."
}

# o: at a floor with the doors open. c: there with the doors closed.
model lift {
  o1   {open} -> c1
  c1   {}     -> o1, up
  up   {move} -> c2
  c2   {}     -> o2, down
  o2   {open} -> c2
  down {move} -> c1
}

exercise lift-doors {
  prove o1 |- AG (open -> AX !move)
  title "A safety rule about the next step"
  text "A lift serves two floors. Show that it never goes straight from standing with open doors to moving."
  hint "Only o1 and o2 need the side with AX. In every other state, keep ¬open."
  after "After every state with open doors comes one in which the lift stands still. AG with AX inside states a rule about every arrow."
}

card liveness {
  model printer
  play busy |- AF ok
  title "Liveness"
  text "Liveness says that something good is bound to happen, as in AG (ask → AF get). Its counterexample ends in a
    loop that never gets there. This printer can jam. Once it is busy, is it bound to be ok again? Decide, and defend
    it."
  after "No finite path could refute liveness, since the good thing might still come."
  tree busy
  depth 2
  marking ok
}

# A letter for each process. i: idle. w: waiting. c: in the critical section.
model lock {
  ii {}           -> wi, iw
  wi {wait1}      -> ci, ww
  iw {}           -> ic, ww
  ci {in1}        -> ii, cw
  ic {in2}        -> ii, wc
  ww {wait1}      -> cw, wc
  cw {in1}        -> iw
  wc {wait1, in2} -> wi
}

exercise waiting-for-the-lock {
  decide ii |- AG (wait1 -> AF in1)
  title "Liveness: waiting for a lock"
  text "With a lock, each process is idle (i), waiting (w) or using the printer (c). If process 1 waits, is it sure to get in?"
  hint "Look for a loop in which process 1 waits all the time, while process 2 comes and goes."
  hint "It fails: process 1 can starve. Go to wi and stop there, then follow the loop wi, ww, wc, wi."
  after "The lock is safe but not fair. In your loop, process 2 takes it again and again while process 1 waits for ever: it starves."
}

model channel {
  idle {}     -> send
  send {sent} -> lost, recv
  lost {}     -> send
  recv {got}  -> idle
}

exercise message-can-arrive {
  decide idle |- AG (sent -> EF got)
  title "A lossy channel: can it arrive?"
  text "A message may be lost, and is then sent again. Whenever one has been sent, is it possible for it to arrive?"
  hint "Only the state send has the atom sent. Can you reach got from there?"
  hint "It holds. Keep ¬sent everywhere else, and at send step to recv."
  after "The protocol never gets into a state from which delivery is impossible. That does not yet say that the message will arrive."
}

exercise message-must-arrive {
  decide idle |- AG (sent -> AF got)
  title "A lossy channel: must it arrive?"
  text "The same protocol, with AF in place of EF. Whenever a message has been sent, is it certain to arrive?"
  hint "Nothing in the model limits how often a message can be lost."
  hint "It fails. Go to send and stop there, then follow the loop send, lost, send."
  after "A channel that loses every copy defeats any protocol. To promise delivery, the model must limit how often a message is lost."
}

card reset {
  model printer
  choose
  title "Reset"
  text "Reset, AG EF ok, says that there is always a way back. For this printer it fails: the tree marks EF ok, and one
    branch loses the mark. The path that a refutation takes is a bug report.

    Which bug is it here?"
  wrong "The printer may be busy again and again" because "From busy, ok can still be reached."
  right "After a jam, it can never be ok again"
    because "The negation is EF AG ¬ok, and the way to it is idle, busy, jam."
  wrong "The printer is not ok while it is busy" because "Reset asks only that ok can be reached."
  tree idle
  depth 3
  marking EF ok
  fails idle |- AG EF ok
  holds busy |- EF ok
  holds jam |- AG !ok
}

exercise write-a-bug-report {
  model printer
  write busy |- AG EF ok
  title "Write the bug report"
  text "Write the whole refutation: a path to a state from which ok is out of reach, and the proof that it is."
  hint "The negation is EF AG !ok. Step to jam, stop, and close the loop there."
  after "Your proof says how to make the printer fail, and suggests the repair: an arrow from jam to idle."
  claim fails
}

after "- Safety says that nothing bad happens. Its counterexample is a finite path.
  - Liveness says that something good will happen. Its counterexample ends in a loop.
  - A system can be safe and still starve a process, and 'can arrive' is not 'will arrive'.
  - A refutation, read from the bottom up, is a bug report.

  Next you write the requirements yourself."
