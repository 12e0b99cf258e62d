(show (let (val unused (ref 1)) (fun (never n) (never n)) 2)) ; => 2
