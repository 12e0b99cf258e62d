structure Int32 = Int
structure Int32Narrowing = struct val narrow = Primitive.int_narrow end
