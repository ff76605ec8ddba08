# Two processes that share a lock: the model in the benchmarks of marking.
model lock {
  s0 {idle1, idle2} -> s1, s2
  s1 {wait1, idle2} -> s3, s4
  s2 {idle1, wait2} -> s4, s5
  s3 {crit1, idle2} -> s0, s6
  s4 {wait1, wait2} -> s6, s7
  s5 {idle1, crit2} -> s0, s7
  s6 {crit1, wait2} -> s2
  s7 {wait1, crit2} -> s1
}
