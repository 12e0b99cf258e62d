(fun (same a b) (= a b))
(fun (tower n) (if (< n 1) Dot (Box (tower (- n 1)) n Red)))
(show (= (tower 3) (tower 3))) ; => true
(show (= (tower 3) (Box (tower 2) 3 Blue))) ; => false
(show (= (tower 0) Dot)) ; => true
(show (= (Line 1) (tower 1))) ; => false
(show (= (list (SOME 1) NONE) (list (SOME 1) NONE))) ; => true
(show (= (list 1 2) (list 1))) ; => false

; One `=` that meets values of several types.
(val compare (ref same))
(show ((! compare) [1 "a"] [1 "a"])) ; => true
(show ((! compare) (SOME 1) (SOME 2))) ; => false
(show ((! compare) 3 3)) ; => true
