val n = 10 div 0 handle Div => print "oops"
