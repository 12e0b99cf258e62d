val numbers : list int = []
