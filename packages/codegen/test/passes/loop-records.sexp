(fun (fibonacci n state)
  (if (< n 1) state (fibonacci (- n 1) [(#2 state) (+ (#1 state) (#2 state))])))
(show (fibonacci 10 [0 1])) ; => {"_1": 55, "_2": 89}
