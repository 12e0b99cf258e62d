(* Sequences whose elements fit a byte. Vectors are JavaScript strings, and arrays typed arrays. *)

signature BYTE_ELEMENT =
sig
  type elem
  type vector

  val toChar : elem -> char
  val fromChar : char -> elem
  val toString : vector -> string
  val fromString : string -> vector
end

functor ByteVectorStorage (Element : BYTE_ELEMENT) : VECTOR_STORAGE =
struct
  open Element
  type 'a elem = elem
  type 'a vector = vector

  val maxLen = Build.maxStringSize

  fun tabulate (n, f) = fromString (Build.tabulateString (n, fn index => toChar (f index)))
  fun fromList items = fromString (implode (map toChar items))
  val concat = fn vectors => fromString (concat (map toString vectors))
  fun length items = size (toString items)
  fun sub (items, index) = fromChar (Primitive.string_sub (toString items, index))
  fun unsafeSub (items, index) = fromChar (Primitive.string_unsafeSub (toString items, index))

  fun unsafeSlice (items, start, stop) =
    fromString (Primitive.string_unsafeSlice (toString items, start, stop))
end

functor ByteArrayStorage (Element : BYTE_ELEMENT) : ARRAY_STORAGE =
struct
  open Element
  type 'a elem = elem
  type 'a vector = vector
  type 'a array = Primitive.bytearray

  fun encode item = Build.byteOfChar (toChar item)
  fun decode byte = fromChar (Build.charOfByte byte)

  val maxLen = Build.maxStringSize

  fun array (n, item) = Primitive.bytearray_new (n, encode item)
  fun sub (items, index) = decode (Primitive.bytearray_sub (items, index))
  fun unsafeSub (items, index) = decode (Primitive.bytearray_unsafeSub (items, index))
  fun update (items, index, item) = Primitive.bytearray_update (items, index, encode item)
  fun unsafeUpdate (items, i, item) = Primitive.bytearray_unsafeUpdate (items, i, encode item)
  fun unsafeSlice range = fromString (Primitive.bytearray_unsafeSlice range)

  structure Filled =
    Filling
      (fun allocate n = Primitive.bytearray_new (n, 0w0)
       type array = Primitive.bytearray
       type elem = Element.elem
       val unsafeUpdate = unsafeUpdate)
  open Filled

  val length = Primitive.bytearray_length
  val unsafeCopy = Primitive.bytearray_unsafeCopy

  fun vectorLength items = size (toString items)
  fun vectorUnsafeSub (items, index) = fromChar (Primitive.string_unsafeSub (toString items, index))
end
