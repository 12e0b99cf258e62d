(* Access without bounds checks, for polymorphic sequences. The monomorphic ones keep their checks,
   which cost next to nothing: JavaScript makes them anyway. *)

signature UNSAFE_MONO_ARRAY =
sig
  type array
  type elem

  val create : int -> array
  val sub : array * int -> elem
  val update : array * int * elem -> unit
end

signature UNSAFE_MONO_VECTOR =
sig
  type elem
  type vector

  val sub : vector * int -> elem
end

functor UnsafeArray
  (structure A : MONO_ARRAY
   val zero : A.elem) : UNSAFE_MONO_ARRAY =
struct
  open A
  fun create length = array (length, zero)
end

(* These vectors are JavaScript's strings, which nothing can change. *)
functor UnsafeString
  (structure V : MONO_VECTOR
   val zero : V.elem) =
struct
  type elem = V.elem
  type vector = V.vector

  val sub = V.sub
  fun create length = V.tabulate (length, fn _ => zero)
end

structure Unsafe =
struct
  fun wordSize () = Word.wordSize

  (* The kernel has no cast, and the optimiser chooses each representation by its type. *)
  fun cast _ = System.unsupported (Primitive.process_lacks "Unsafe.cast")

  structure Real64 =
  struct
    fun castToWord number = PackWord64Big.subVec (PackReal64Big.toBytes number, 0)

    fun castFromWord bits =
      let
        val bytes = Word8Array.array (8, 0w0)
      in
        PackWord64Big.update (bytes, 0, bits);
        PackReal64Big.subArr (bytes, 0)
      end
  end

  structure Array =
  struct
    val create = Primitive.array_new
    val sub = Primitive.array_unsafeSub
    val update = Primitive.array_unsafeUpdate
  end

  structure Vector = struct val sub = Primitive.vector_unsafeSub end

  structure BoolArray =
    UnsafeArray
      (structure A = BoolArray
       val zero = false)
  structure CharArray =
    UnsafeArray
      (structure A = CharArray
       val zero = #"\000")
  structure IntArray =
    UnsafeArray
      (structure A = IntArray
       val zero = 0 : Int.int)
  structure Int8Array =
    UnsafeArray
      (structure A = Int8Array
       val zero = 0 : Int8.int)
  structure Int16Array =
    UnsafeArray
      (structure A = Int16Array
       val zero = 0 : Int16.int)
  structure Int64Array =
    UnsafeArray
      (structure A = Int64Array
       val zero = 0 : Int64.int)
  structure IntInfArray =
    UnsafeArray
      (structure A = IntInfArray
       val zero = 0 : IntInf.int)
  structure WordArray =
    UnsafeArray
      (structure A = WordArray
       val zero = 0w0 : Word.word)
  structure Word8Array =
    UnsafeArray
      (structure A = Word8Array
       val zero = 0w0 : Word8.word)
  structure Word16Array =
    UnsafeArray
      (structure A = Word16Array
       val zero = 0w0 : Word16.word)
  structure Word64Array =
    UnsafeArray
      (structure A = Word64Array
       val zero = 0w0 : Word64.word)
  structure RealArray =
    UnsafeArray
      (structure A = RealArray
       val zero = 0.0 : Real.real)
  structure Real32Array =
    UnsafeArray
      (structure A = Real32Array
       val zero = Real32.fromInt 0)

  structure CharVector =
  struct
    local
      structure Made =
        UnsafeString
          (structure V = CharVector
           val zero = #"\000")
    in
      open Made
    end

    fun update (_ : vector, _ : int, _ : elem) : unit =
      System.unsupported (Primitive.process_lacks "Unsafe.CharVector.update")
  end

  structure Word8Vector =
  struct
    local
      structure Made =
        UnsafeString
          (structure V = Word8Vector
           val zero = 0w0 : Word8.word)
    in
      open Made
    end

    fun update (_ : vector, _ : int, _ : elem) : unit =
      System.unsupported (Primitive.process_lacks "Unsafe.Word8Vector.update")
  end

  structure BoolVector : UNSAFE_MONO_VECTOR = BoolVector
  structure IntVector : UNSAFE_MONO_VECTOR = IntVector
  structure Int8Vector : UNSAFE_MONO_VECTOR = Int8Vector
  structure Int16Vector : UNSAFE_MONO_VECTOR = Int16Vector
  structure Int64Vector : UNSAFE_MONO_VECTOR = Int64Vector
  structure IntInfVector : UNSAFE_MONO_VECTOR = IntInfVector
  structure WordVector : UNSAFE_MONO_VECTOR = WordVector
  structure Word16Vector : UNSAFE_MONO_VECTOR = Word16Vector
  structure Word64Vector : UNSAFE_MONO_VECTOR = Word64Vector
  structure RealVector : UNSAFE_MONO_VECTOR = RealVector
  structure Real32Vector : UNSAFE_MONO_VECTOR = Real32Vector

  structure Int32Array =
    UnsafeArray
      (structure A = Int32Array
       val zero = 0 : Int32.int)
  structure Int32Vector : UNSAFE_MONO_VECTOR = Int32Vector
  structure LargeIntArray = IntInfArray
  and LargeIntVector = IntInfVector
  structure Word32Array = WordArray
  and Word32Vector = WordVector
  structure LargeWordArray = Word64Array
  and LargeWordVector = Word64Vector
  structure Real64Array = RealArray
  and Real64Vector = RealVector
  structure LargeRealArray = RealArray
  and LargeRealVector = RealVector

  structure PackWord16Big = PackWord16Big
  and PackWord16Little = PackWord16Little
  structure PackWord32Big = PackWord32Big
  and PackWord32Little = PackWord32Little
  structure PackWord64Big = PackWord64Big
  and PackWord64Little = PackWord64Little
  structure PackReal32Big = PackReal32Big
  and PackReal32Little = PackReal32Little
  structure PackReal64Big = PackReal64Big
  and PackReal64Little = PackReal64Little
  structure PackRealBig = PackReal64Big
  and PackRealLittle = PackReal64Little
end
