val all = 1 @ [2, 3]
