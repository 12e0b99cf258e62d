(fun (item [items at]) (handle (%vector_sub items at) (exn %Subscript) 0))
(fun (twice n) (handle (+ n n) (exn %Overflow) 1))
(val calls (ref [item twice]))
(show ((#1 (! calls)) [(vector 5 6) 1])) ; => 6
(show ((#1 (! calls)) [(vector 5 6) 2])) ; => 0
(show ((#2 (! calls)) 4)) ; => 8
(show ((#2 (! calls)) 2000000000)) ; => 1
