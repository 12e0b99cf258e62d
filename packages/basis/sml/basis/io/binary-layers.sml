structure BinaryLayers =
  ByteIO
    (structure Elements =
     struct
       structure Vector = Word8Vector
       structure VectorSlice = Word8VectorSlice
       structure Array = Word8Array
       structure ArraySlice = Word8ArraySlice
       val someElem : Word8.word = 0w0
     end
     open Word8Element
     fun endsLine _ = false)

structure BinPrimIO = BinaryLayers.Devices.PrimIO
