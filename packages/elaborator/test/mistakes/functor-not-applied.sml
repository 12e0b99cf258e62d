functor Table () = struct val size = 0 end
val n = Table.size
