structure MLton : MLTON =
struct
  val isMLton = false
  val debug = false
  val safe = true

  val eq = Primitive.identical
  val equal = Primitive.equal

  (* Sharing equal values saves memory, and changes nothing else. *)
  fun share _ = ()
  fun shareAll () = ()

  val size = Primitive.value_size
  val hash = Primitive.value_hash
  fun sizeAll () = Primitive.process_heapSize ()

  (* As in MLton when profiling is off. *)
  structure Profile =
  struct
    structure Data :>
    sig
      type t

      val equals : t * t -> bool
      val free : t -> unit
      val malloc : unit -> t
      val write : t * string -> unit
    end =
    struct
      type t = unit ref

      val equals = op =
      val free = ignore
      val write = ignore
      fun malloc () = ref ()
    end

    val isOn = false
    fun withData (_ : Data.t, action) = action ()
  end

  structure Array = MLtonArray
  structure Vector = MLtonVector
  structure CharVector = MLtonMonoVector (CharVector)
  structure Word8Vector = MLtonMonoVector (Word8Vector)

  structure IntInf = MLtonIntInf
  structure Random = MLtonRandom

  structure Word = MLtonWord (Word)
  structure Word8 = MLtonWord (Word8)
  structure Word16 = MLtonWord (Word16)
  structure Word32 = Word
  structure Word64 = MLtonWord (Word64)
  structure LargeWord = Word64

  structure Real = MLtonReal (Real)
  structure LargeReal = Real

  structure Real64 =
  struct
    open Real
    val castFromWord = Primitive.real_fromBits
    val castToWord = Primitive.real_toBits
  end

  structure Real32 =
  struct
    local structure Conversions = MLtonReal (Real32) in open Conversions end
    val castFromWord = Primitive.real32_fromBits
    val castToWord = Primitive.real32_toBits
  end

  structure GC = MLtonGC
  structure Weak = MLtonWeak
  structure Finalizable = MLtonFinalizable
  structure Exn = MLtonExn
  structure Platform = MLtonPlatform
  structure Process = MLtonProcess
  structure Signal : MLTON_SIGNAL = MLtonSignal
  structure Itimer = MLtonItimer
  structure Cont = Continuation
  structure Thread = MLtonThread
  structure Rusage = MLtonRusage

  structure ProcEnv =
  struct
    fun setenv {name, value} = System.check (Primitive.environment_set (name, value))
  end

  structure TextIO =
    MLtonIO
      (open TextLayers.Files
       structure Devices = TextLayers.Devices
       structure Streams = TextIO
       val openOut = TextIO.openOut)

  structure BinIO =
    MLtonIO
      (open BinaryLayers.Files
       structure Devices = BinaryLayers.Devices
       structure Streams = BinIO
       val openOut = BinIO.openOut)
end
