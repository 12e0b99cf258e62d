val () = print Int.toString 5
