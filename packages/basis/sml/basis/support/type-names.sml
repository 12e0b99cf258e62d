(* The signatures name these types before their structures are declared. *)
structure Int = struct type int = int end
structure LargeInt = struct type int = Primitive.intinf end
structure Position = struct type int = Primitive.int64 end
structure Word = struct type word = word end
structure Word8 = struct type word = Primitive.word8 end
structure LargeWord = struct type word = Primitive.word64 end
structure LargeReal = struct type real = real end
structure Char = struct type char = char end
structure String = struct type string = string end
