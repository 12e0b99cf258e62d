val mean = 1 + 2.5
