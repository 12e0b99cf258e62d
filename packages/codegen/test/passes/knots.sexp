(rec A (struct (fun (f n) (if (< n 1) 0 (+ 1 (B.g n)))))
     B (struct (fun (g n) (A.f (- n 1)))))
(show (A.f 3)) ; => 3
