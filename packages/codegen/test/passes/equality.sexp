(val held (ref [1 2]))
(show (= (! held) [1 2])) ; => true
