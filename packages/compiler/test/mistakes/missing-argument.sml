val total : int = foldl op+ 0
