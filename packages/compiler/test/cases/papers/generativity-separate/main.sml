val () = print (A.show (#2 (A.f A.zero)) ^ "\n")
