title "Finding and mending bugs"

model door {
  shut {}     -> ajar
  ajar {open} -> ajar, shut
}

card the-counterexample {
  model door
  choose
  title "The bug is in the refutation"
  text "When a check fails, its refutation shows how the system goes wrong. Any repair must spoil that counterexample,
    so it also shows where to look. This door should be sure to shut again: AG (open → AF ¬open).

    Which path breaks the rule?"
  wrong "shut, ajar, shut, ajar, ..." because "On that path the door shuts each time."
  right "shut, ajar, ajar, ajar, ..." because "The loop at ajar keeps it open for ever."
  tree shut
  depth 3
  marking open
  fails shut |- AG (open -> AF !open)
}

card repairing {
  repair shut |- AG (open -> AF !open)
  title "Repairing a model"
  text "Now mend it by changing an arrow. Adding or removing one arrow is one change, and so is adding or removing one
    label. Every state must keep a successor. Go to the state ajar, make one change, and check."
  after "Without the loop at ajar, the door shuts after one step. The next card says why the label had to stay."
  changes 1
  only arrows
}

card vacuous-truth {
  model door
  choose
  title "A repair that cheats"
  text "Removing the label open would also make AG (open → AF ¬open) true: a door that never opens breaks no rule about
    being open. The formula then holds vacuously, and the check is worth nothing.

    Which further demand rules that repair out?"
  wrong "AG ¬open" because "That asks for just such a door."
  right "EF open" because "A good specification also says what must stay possible."
  wrong "AF ¬open" because "A door that never opens has that too."
  tree shut
  depth 2
  marking open
  holds shut |- EF open
}

model phone {
  home {start} -> menu
  menu {}      -> home, help
  help {}      -> faq
  faq  {tip}   -> help
}

exercise find-the-trap {
  decide home |- AG EF start
  title "A menu: is there a way back?"
  text "These are the screens of a phone, and every one has a button that leads somewhere. Can the user always get back to the start?"
  hint "Follow the arrows from help. Which screens can you still reach?"
  hint "It fails. Go to help and stop there. Then show AG ¬start round the loop of help and faq."
  after "Your proof is the bug report: open the menu, ask for help, and you are trapped between two screens for good."
}

exercise mend-the-trap {
  repair home |- AG EF start & EF tip
  changes 1
  only arrows
  title "Mend the menu"
  text "Change one arrow, so that there is always a way back. The tip must stay within reach, so cutting off the help is no cure."
  hint "The trap is the pair help and faq. No arrow leads out of it yet."
  after "A start can now be reached from the help screens. Without EF tip, removing the arrow to help would have passed as a repair too."
}

model junction {
  north {go1}      -> swap
  swap  {go1, go2} -> east
  east  {go2}      -> clear
  clear {}         -> north
}

exercise mend-the-lights {
  repair north |- AG !(go1 & go2) & AG AF go1 & AG AF go2
  changes 1
  title "Mend the traffic lights"
  text "Two roads cross. They must never both have go, and each must get it again and again. One change is enough."
  hint "Find the state that breaks the first rule. You cannot steer round it with one arrow, so look at its labels."
  after "A safety bug is a bad state that can be reached. Either it must become unreachable or, as here, it must stop being bad."
}

model machine {
  idle {}       -> paid
  paid {coin}   -> brew
  brew {}       -> cup
  cup  {coffee} -> idle, brew
}

exercise find-the-free-coffee {
  decide idle |- AG (coffee -> AX A[!coffee W coin])
  title "A coffee machine: one coin a cup?"
  text "After each coffee, there should be no more coffee before the next coin. Does this machine keep to that?"
  hint "Look at both arrows that leave cup. Does each lead past a coin before the next coffee?"
  hint "It fails. Go to cup and stop there. Then step to brew, and on to cup again."
  after "The path cup, brew, cup pours a second coffee with no coin in between. One coin buys coffee for ever."
}

exercise mend-the-machine {
  repair idle |- AG (coffee -> AX A[!coffee W coin]) & EF coffee
  changes 1
  only arrows
  title "Mend the coffee machine"
  text "Stop the free refills with one change. It must still be possible to get coffee."
  hint "Your counterexample went from cup to brew and back. Every repair must spoil that path."
  after "Every way from one coffee to the next now meets a coin. The counterexample told you where to look: a repair has to spoil it."
}

model arbiter {
  free {}    -> one, two
  one  {in1} -> free, two
  two  {in2} -> free
}

exercise mend-the-starvation {
  repair free |- AG AF in1 & AG AF in2 & AG !(in1 & in2)
  changes 2
  only arrows
  title "Nobody may starve"
  text "Two processes share a printer. Each must get it again and again, and never both at once. This takes two changes."
  hint "Find a loop that never has in1, and another that never has in2. Both must go."
  hint "The loops are free, two, free and free, one, free. Remove an arrow from each, so that one ring through all three is left."
  after "Every loop that can be reached now serves both processes. A liveness bug is a bad loop, and mending one may leave another."
}

exercise design-a-signal {
  build AG AF go & AG AF stop & AG (go -> !stop & AX !stop)
  states 3
  title "Design a signal from its rules"
  text "A signal shows go again and again, and stop again and again. It never shows stop together with go, or straight after it."
  hint "Between go and stop there must be a state that has neither. Avoid every loop that would let the signal stay as it is."
  after "You have invented the amber light. The rules never mention it, but no system can obey them without a state between go and stop."
}

exercise write-the-starvation {
  write free |- AG AF in1
  title "Prove that it starves"
  text "This is how the two processes shared the printer before your repair. Decide, and write the whole proof or
    refutation."
  hint "It fails. The negation is EF EG !in1: stop at once, and go round free and two."
  after "The loop in your proof is one of those that your repair had to break."
}

after "- Refute first. The counterexample shows where the bug is, and every repair must spoil it.
  - A safety bug is a path, a liveness bug is a loop, and a reset bug is a part with no way out.
  - Check again after a repair: there may be more than one counterexample.
  - A system that does nothing breaks no safety rule. Add an EF for what must stay possible.

  What is left is to do without help."
