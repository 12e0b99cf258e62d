fun warn n = if n > 9 then print "large"
val x = 1
