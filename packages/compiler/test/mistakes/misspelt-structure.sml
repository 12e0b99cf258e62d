val text = Strings.concat ["a", "b"]
