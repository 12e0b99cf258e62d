structure Later = struct val () = print "later\n" end
