type tree = int * tree list
