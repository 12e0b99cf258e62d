val doubled = map (fn x => 2 * x, [1, 2, 3])
