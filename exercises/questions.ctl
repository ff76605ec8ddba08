title "One question of each kind"

model three {
  s0 {p, q} -> s1, s2
  s1 {q, r} -> s0, s2
  s2 {r}    -> s2
}

exercise where   { mark EG r }
exercise label   { mark AF (q & EX p); steps subformulas }
exercise iterate { mark EF p; steps rounds }

exercise answered {
  express AG (req -> AF ack)
  accept AG (req -> AX AF ack)
  atoms req, ack
  text "Every request is acknowledged sooner or later."
}
exercise rewrite { express AF p; operators EG; text "Write AF p with EG as its only temporal operator." }

exercise example { build AG EF p & EG !p; states 3 }
exercise differ  { compare EF p & EF q == EF (p & q) }
exercise mend    { repair s0 |- AG q; changes 1 }
