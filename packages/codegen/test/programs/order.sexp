; Effects happen from left to right, and once, however code is inlined or nested.
(fun (say n) (do (show n) n))
(fun (flip a b) (- b a))
(show (flip (say 1) (say 5)))
; => 1
; => 5
; => 4
(show (#2 [(say 6) 7]))
; => 6
; => 7

; A read is not moved past a write.
(val cell (ref 1))
(show (+ (! cell) (do (:= cell 10) (! cell)))) ; => 11
(show (case cell (ref before) (do (:= cell 20) before))) ; => 10

; A function that acts between its arguments is not uncurried.
(fun (staged a) (do (show "first") (fn b (+ a b))))
(val partial (staged 1))
(show (+ (partial 1) (partial 2)))
; => "first"
; => 5

; Arithmetic whose result is unused may still overflow.
(show (handle (do (+ 2147483647 (! cell)) "missed") (exn %Overflow) "overflow")) ; => "overflow"
(show (handle (* 65536 65536) (exn %Overflow) 0)) ; => 0

; A cell of a list is built after the effects that come before its tail's.
(fun (each items) (case items nil nil (:: n rest) (:: (say n) (each rest))))
(val _ (each (list 8 9)))
; => 8
; => 9
