(val pair [2 (SOME 3)])
(show (case (#2 pair) NONE 0 (SOME n) (+ n (#1 pair)))) ; => 5
