(fun (power [base n] one) (if (< n 1) one (* base (power [base (- n 1)] one))))
(show (power [2 5] 1)) ; => 32
