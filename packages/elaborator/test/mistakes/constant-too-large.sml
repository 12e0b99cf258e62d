val population : int = 8000000000
