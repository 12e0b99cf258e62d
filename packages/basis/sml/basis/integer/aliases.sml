structure LargeInt : INTEGER = IntInf
structure FixedInt = Int64
structure Position = Int64
structure Word32 = Word
structure LargeWord = Word64
structure SysWord = Word64
