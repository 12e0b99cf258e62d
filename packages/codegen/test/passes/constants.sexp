(val origin (ref (fn _ [0 0])))
(show ((! origin) [])) ; => {"_1": 0, "_2": 0}
