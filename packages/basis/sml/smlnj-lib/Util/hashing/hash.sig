signature HASHING =
sig
  (* Mixes a value into a running hash. *)
  type 'a t = 'a * Word64.word -> Word64.word
  type 'a hash = 'a -> word

  val finish : 'a t -> 'a hash

  val bool : bool t
  val bool' : bool hash
  val char : char t
  val char' : char hash
  val int : int t
  val int' : int hash
  val int32 : Int32.int t
  val int32' : Int32.int hash
  val int64 : Int64.int t
  val int64' : Int64.int hash
  val intInf : IntInf.int t
  val intInf' : IntInf.int hash
  val word : word t
  val word' : word hash
  val word8 : Word8.word t
  val word8' : Word8.word hash
  val word32 : Word32.word t
  val word32' : Word32.word hash
  val word64 : Word64.word t
  val word64' : Word64.word hash
  val string : string t
  val string' : string hash
  val substring : substring t
  val substring' : substring hash
  val real : real t
  val real' : real hash
  val real64 : Real64.real t
  val real64' : Real64.real hash
  val word8Array : Word8Array.array t
  val word8Array' : Word8Array.array hash
  val word8ArraySlice : Word8ArraySlice.slice t
  val word8ArraySlice' : Word8ArraySlice.slice hash
  val word8Vector : Word8Vector.vector t
  val word8Vector' : Word8Vector.vector hash
  val word8VectorSlice : Word8VectorSlice.slice t
  val word8VectorSlice' : Word8VectorSlice.slice hash
  val charArray : CharArray.array t
  val charArray' : CharArray.array hash
  val charArraySlice : CharArraySlice.slice t
  val charArraySlice' : CharArraySlice.slice hash
  val realArray : RealArray.array t
  val realArray' : RealArray.array hash
  val realArraySlice : RealArraySlice.slice t
  val realArraySlice' : RealArraySlice.slice hash
  val realVector : RealVector.vector t
  val realVector' : RealVector.vector hash
  val realVectorSlice : RealVectorSlice.slice t
  val realVectorSlice' : RealVectorSlice.slice hash

  val option : 'a t -> 'a option t
  val either : 'a t * 'b t -> ('a, 'b) Either.either t
  val list : 'a t -> 'a list t
  val array : 'a t -> 'a array t
  val arraySlice : 'a t -> 'a ArraySlice.slice t
  val vector : 'a t -> 'a vector t
  val vectorSlice : 'a t -> 'a VectorSlice.slice t
  val sequence : {length : 'a -> int, get : 'a * int -> 'b, hash : 'b t} -> 'a t
  val stream : {get : 'a -> ('b * 'a) option, hash : 'b t} -> 'a t
  val pair : 'a t * 'b t -> ('a * 'b) t
  val triple : 'a t * 'b t * 'c t -> ('a * 'b * 'c) t
  val quad : 'a t * 'b t * 'c t * 'd t -> ('a * 'b * 'c * 'd) t

  val combine2 : Word64.word * Word64.word -> Word64.word
  val combine3 : Word64.word * Word64.word * Word64.word -> Word64.word
  val combine4 : Word64.word * Word64.word * Word64.word * Word64.word -> Word64.word
  val combine5 : Word64.word * Word64.word * Word64.word * Word64.word * Word64.word -> Word64.word
  val combine6 :
    Word64.word * Word64.word * Word64.word * Word64.word * Word64.word * Word64.word -> Word64.word
end
