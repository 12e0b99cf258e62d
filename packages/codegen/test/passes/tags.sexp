(exception Never)
(show (handle (do (show 1) 2) (exn Never) 3))
; => 1
; => 2
