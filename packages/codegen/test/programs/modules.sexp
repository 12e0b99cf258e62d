; Each application of a functor has its own state.
(functor Counter X (struct
  (val count (ref X.start))
  (fun (next _) (do (:= count (+ (! count) 1)) (! count)))))
(structure A (Counter (struct (val start 0))))
(structure B (Counter (struct (val start 10))))
(show [(A.next []) (B.next []) (A.next [])]) ; => {"_1": 1, "_2": 11, "_3": 2}

; Members run in order, and a function may mention a value that is made after it.
(rec Early (struct (show "early") (fun (read _) Late.value) (val held (SOME read)))
     Late (struct (show "late") (val value (A.next []))))
; => "early"
; => "late"
(show (case Early.held (SOME read) (read []) NONE 0)) ; => 3

; A group inside a function is made afresh at each call.
(fun (make n)
  (let (rec P (struct (fun (get _) Q.n)) Q (struct (val n (* n 2)))) P.get))
(val [one two] [(make 1) (make 2)])
(show [(one []) (two [])]) ; => {"_1": 2, "_2": 4}
