structure PackWord8Big =
  PackWord
    (val bytesPerElem = 1
     val isBigEndian = true)
structure PackWord8Little =
  PackWord
    (val bytesPerElem = 1
     val isBigEndian = false)
structure PackWord16Big =
  PackWord
    (val bytesPerElem = 2
     val isBigEndian = true)
structure PackWord16Little =
  PackWord
    (val bytesPerElem = 2
     val isBigEndian = false)
structure PackWord32Big =
  PackWord
    (val bytesPerElem = 4
     val isBigEndian = true)
structure PackWord32Little =
  PackWord
    (val bytesPerElem = 4
     val isBigEndian = false)
structure PackWord64Big =
  PackWord
    (val bytesPerElem = 8
     val isBigEndian = true)
structure PackWord64Little =
  PackWord
    (val bytesPerElem = 8
     val isBigEndian = false)
