signature STACK = sig val size : int end
open STACK
