structure Main = struct val () = print (String.concatWith ", " [Greeting.text, "world\n"]) end
