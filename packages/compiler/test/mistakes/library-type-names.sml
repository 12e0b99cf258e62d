val letters : string = CharArray.array (1, #"a")
val count : int = Word8ArraySlice.full (Word8Array.array (1, 0w1))
val code : int = OS.Process.success
val reals : real list = RealArray.fromList [1.0]
