(fun (down n) (if (< n 1) nil (:: n (down (- n 1)))))
(show (down 2)) ; => {"head": 2, "tail": {"head": 1, "tail": null}}
