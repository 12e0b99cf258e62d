val total = List.fodl op+ 0 [1, 2]
