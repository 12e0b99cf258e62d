fun vector items = Primitive.array_unsafeFreeze (Build.arrayOfList items)
