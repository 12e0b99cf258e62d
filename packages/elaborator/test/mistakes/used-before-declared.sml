fun isEven n = n = 0 orelse isOdd (n - 1)
fun isOdd n = n <> 0 andalso isEven (n - 1)
