(exception Io)
(val _ (case (%stdout_print "hello") 0 [] _ (raise (exn Io))))
; => "hello"
