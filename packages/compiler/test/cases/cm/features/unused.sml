structure Unused = struct val () = print "never\n" end
