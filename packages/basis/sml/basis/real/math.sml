structure Math = Math (Double)
