# The example from Schuppe and Gurov's paper.

model three {
  s0 {p, q} -> s1, s2
  s1 {q, r} -> s0, s2
  s2 {r}    -> s2
}

exercise reach-a-loop {
  prove s0 |- EF EG r
  text "Some run ends up where r can stay true for ever."
}
