functor MonoBuffer
  (structure VectorSlice : MONO_VECTOR_SLICE
   structure Array : MONO_ARRAY
   structure ArraySlice : MONO_ARRAY_SLICE
   sharing type VectorSlice.slice = ArraySlice.vector_slice
   sharing type VectorSlice.vector = ArraySlice.vector
   sharing type Array.array = ArraySlice.array
   sharing type Array.elem = ArraySlice.elem
   val blank : Array.elem) :> MONO_BUFFER
  where type elem = Array.elem
  and type vector = VectorSlice.vector
  and type slice = VectorSlice.slice
  and type array = Array.array
  and type array_slice = ArraySlice.slice =
struct
  type elem = Array.elem
  type vector = VectorSlice.vector
  type slice = VectorSlice.slice
  type array = Array.array
  type array_slice = ArraySlice.slice
  type buf = {store : array ref, used : int ref, initial : int}

  val maxLen = Array.maxLen

  fun new hint =
    let
      val initial = if hint = 0 then 256 else hint
    in
      {store = ref (Array.array (initial, blank)), used = ref 0, initial = initial}
    end

  fun filled ({store, used, ...} : buf) = ArraySlice.slice (!store, 0, SOME (!used))
  fun length ({used, ...} : buf) = !used
  fun contents buffer = ArraySlice.vector (filled buffer)
  fun sub (buffer, index) = ArraySlice.sub (filled buffer, index)
  fun copy {src, dst, di} = ArraySlice.copy {src = filled src, dst = dst, di = di}
  fun clear ({used, ...} : buf) = used := 0
  fun reset ({store, used, initial} : buf) = (used := 0; store := Array.array (initial, blank))

  (* The store at least doubles, so adding an element takes constant time on average. *)
  fun reserve (buffer as {store, used, ...} : buf, more) =
    if more < 0 orelse more > maxLen - !used then raise Size
    else if !used + more <= Array.length (!store) then ()
    else
      let
        val larger = Array.array (Int.max (!used + more, Int.min (2 * !used, maxLen)), blank)
      in
        copy {src = buffer, dst = larger, di = 0};
        store := larger
      end

  fun add (buffer as {store, used, ...} : buf, count, put) =
    (reserve (buffer, count); put (!store, !used); used := !used + count)

  fun add1 (buffer, item) = add (buffer, 1, fn (store, index) => Array.update (store, index, item))

  fun addSlice (buffer, items) =
    add
      (buffer,
       VectorSlice.length items,
       fn (store, index) => ArraySlice.copyVec {src = items, dst = store, di = index})

  fun addArrSlice (buffer, items) =
    add
      (buffer,
       ArraySlice.length items,
       fn (store, index) => ArraySlice.copy {src = items, dst = store, di = index})

  fun addVec (buffer, items) = addSlice (buffer, VectorSlice.full items)
  fun addArr (buffer, items) = addArrSlice (buffer, ArraySlice.full items)
end

structure CharBuffer =
  MonoBuffer
    (structure VectorSlice = CharVectorSlice
     and Array = CharArray
     and ArraySlice = CharArraySlice
     val blank = #"\000")

structure Word8Buffer =
  MonoBuffer
    (structure VectorSlice = Word8VectorSlice
     and Array = Word8Array
     and ArraySlice = Word8ArraySlice
     val blank : Word8.word = 0w0)
