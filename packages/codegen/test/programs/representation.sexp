; How each kind of value looks in JavaScript.
(show [1 "two" true]) ; => {"_1": 1, "_2": "two", "_3": true}
(show (list 1 2)) ; => {"head": 1, "tail": {"head": 2, "tail": null}}
(show (SOME NONE)) ; => {"value": null}
(show [Blue Green Red]) ; => {"_1": 0, "_2": 1, "_3": 2}
(show (Line "five")) ; => {"tag": 3, "_1": "five"}
(show (Box Dot 1 Red)) ; => {"tag": 1, "_1": {"tag": 2, "_1": null}, "_2": 1, "_3": 2}
(show (ref 1)) ; => {"contents": 1}
(fun (length items) (case items nil 0 (:: _ rest) (+ 1 (length rest))))
(show (length (list 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18))) ; => 18
