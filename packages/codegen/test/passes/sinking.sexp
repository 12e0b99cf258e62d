(val wrap (ref (fn n (let (val boxed (:: n nil)) (if (< n 0) nil boxed)))))
(show ((! wrap) 1)) ; => {"head": 1, "tail": null}
