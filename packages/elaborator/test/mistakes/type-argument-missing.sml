datatype 'a tree = Leaf | Node of tree * 'a * tree
