structure TextLayers =
  ByteIO
    (structure Elements =
     struct
       structure Vector = CharVector
       structure VectorSlice = CharVectorSlice
       structure Array = CharArray
       structure ArraySlice = CharArraySlice
       val someElem = #"\000"
     end
     open CharElement
     fun endsLine c = c = #"\n")

structure TextPrimIO = TextLayers.Devices.PrimIO
