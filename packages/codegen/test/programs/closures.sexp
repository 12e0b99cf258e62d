; A closure keeps the values of its own turn of a loop.
(fun (make n made) (if (< n 1) made (make (- n 1) (:: (fn _ n) made))))
(fun (callAll items) (case items nil [] (:: f rest) (do (show (f [])) (callAll rest))))
(callAll (make 3 nil))
; => 1
; => 2
; => 3

; A loop's parameters change all at once.
(fun (rotate n a b c) (if (< n 1) [a b c] (rotate (- n 1) b c a)))
(show (rotate 4 1 2 3)) ; => {"_1": 2, "_2": 3, "_3": 1}

; Each counter has a reference of its own.
(fun (counter _) (let (val count (ref 0)) (fn _ (do (:= count (+ (! count) 1)) (! count)))))
(val first (counter []))
(val second (counter []))
(show [(first []) (first []) (second [])]) ; => {"_1": 1, "_2": 2, "_3": 1}

; Names that JavaScript reserves, or that the run time has.
(fun (class new) (fn shown (+ new shown)))
(show (class 1 2)) ; => 3
