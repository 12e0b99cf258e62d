(val found (ref (SOME [1 2])))
(val empty (ref (SOME nil)))
(val shape (ref (Line 3)))
(show (case (! found) (SOME [a _]) a NONE 0)) ; => 1
(show (case (! empty) (SOME _) "some" NONE "none")) ; => "some"
(show (case (! shape) (Line n) n Dot 0 _ 1)) ; => 3
