val things = [1, 2, "three"]
