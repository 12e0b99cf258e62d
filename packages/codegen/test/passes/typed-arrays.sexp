(val counts (%array_new 1000 0))
(val mixed (%array_new 1000 0))
(%array_update counts 3 7)
(%array_update mixed 3 (%real_divide 1 2))
(show (%array_sub counts 3)) ; => 7
(show (%array_sub mixed 3)) ; => 0.5
