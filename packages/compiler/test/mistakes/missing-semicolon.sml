fun greet name = (print "hello " print name)
