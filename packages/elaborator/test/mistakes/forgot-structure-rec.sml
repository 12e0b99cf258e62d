structure Even = struct fun test n = n = 0 orelse Odd.test (n - 1) end
and Odd = struct fun test n = n <> 0 andalso Even.test (n - 1) end
