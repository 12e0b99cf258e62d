(val count (ref 1))
(:= count (+ (! count) 1))
(show (! count)) ; => 2
