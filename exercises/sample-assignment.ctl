# A week's homework, in a variant for each student. docs/teaching.md follows it from writing to marks.

title "Week 5: the office printer"
text "The printer starts at `s0`. It takes a job and prints it, unless the paper jams."
variants states

model printer {
  s0 {ready}     -> s0, s1
  s1 {busy}      -> s2, s3
  s2 {done}      -> s0
  s3 {busy, jam} -> s3, s0
}

exercise can-print {
  prove s0 |- EF done
  text "Some run gets a job printed."
  hint "Look for a path from `s0` to a state with `done`."
}

exercise may-stick {
  prove s0 |- EF EG jam
  text "The printer can jam and stay that way."
  hint "First reach `s3`. Then find a loop that never leaves `jam`."
}

exercise must-print {
  decide s1 |- AF done
  text "Is a job that has been taken sure to be printed?"
  help rules
  points 1.5
}

exercise can-recover {
  prove s3 |- E[jam U ready]
  text "The jam can be cleared. Write the premises yourself, as in the exam."
  help none
  entry write
  points 2
}
