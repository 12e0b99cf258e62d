; Each run of a declaration makes a new exception.
(fun (fresh _)
  (let (exception E)
    [(fn _ (raise (exn E))) (fn f (handle (f []) (exn E) "mine" _ "another's"))]))
(val [raiseA catchA] (fresh []))
(val [raiseB _] (fresh []))
(show (catchA raiseA)) ; => "mine"
(show (catchA raiseB)) ; => "another's"

; One that a handler in a loop does not want passes through it.
(exception Inner)
(exception Outer)
(fun (deep n) (if (< n 1) (raise (exn Inner 1)) (if (< 2 n) (raise (exn Outer n)) (+ 1 (deep (- n 1))))))
(fun (try n sum) (try (+ n 1) (+ sum (handle (deep n) (exn Inner one) (do (show n) one)))))
(show (handle (try 1 0) (exn Outer n) (* n 100)))
; => 1
; => 2
; => 300

; A handler does not catch what it raises itself.
(show (handle (handle (deep 0) (exn Inner _) (raise (exn Inner 2))) (exn Inner n) n)) ; => 2

(show (handle (case (Line 1) Dot 0) (exn %Match) "no rule")) ; => "no rule"
(val (SOME missing) NONE) ; => "uncaught Bind"
(show "not reached")
