signature MLTON_GC =
sig
  val collect : unit -> unit
  val pack : unit -> unit
  val unpack : unit -> unit
  val setMessages : bool -> unit
  val setSummary : bool -> unit
end

signature MLTON_INT_INF =
sig
  type t

  val gcd : t * t -> t
  val isSmall : t -> bool
  val areSmall : t * t -> bool
end

signature MLTON_PLATFORM =
sig
  structure Arch :
  sig
    datatype t = datatype MLtonPlatform.Arch.t

    val host : t
    val fromString : string -> t option
    val toString : t -> string
  end

  structure OS :
  sig
    datatype t = datatype MLtonPlatform.OS.t

    val host : t
    val fromString : string -> t option
    val toString : t -> string
  end
end

signature MLTON_PROFILE =
sig
  structure Data :
  sig
    type t

    val equals : t * t -> bool
    val free : t -> unit
    val malloc : unit -> t
    val write : t * string -> unit
  end

  val isOn : bool
  val withData : Data.t * (unit -> 'a) -> 'a
end

signature MLTON_RUSAGE =
sig
  type t = {utime : Time.time, stime : Time.time}

  val measureGC : bool -> unit
  val rusage : unit -> {children : t, gc : t, self : t}
end

signature MLTON =
sig
  val isMLton : bool
  val debug : bool
  val safe : bool

  val eq : 'a * 'a -> bool
  val equal : 'a * 'a -> bool
  val hash : 'a -> Word32.word
  val share : 'a -> unit
  val shareAll : unit -> unit
  val size : 'a -> IntInf.int
  val sizeAll : unit -> IntInf.int

  structure Array : MLTON_ARRAY
  and Vector : MLTON_VECTOR
  structure CharVector : MLTON_MONO_VECTOR
  and Word8Vector : MLTON_MONO_VECTOR

  structure IntInf : MLTON_INT_INF
  and Random : MLTON_RANDOM
  structure Word : MLTON_WORD
  and Word8 : MLTON_WORD
  and Word16 : MLTON_WORD
  structure Word32 : MLTON_WORD
  and Word64 : MLTON_WORD
  and LargeWord : MLTON_WORD
  structure Real : MLTON_REAL
  and LargeReal : MLTON_REAL

  structure Real32 :
  sig
    include MLTON_REAL

    val castFromWord : word -> t
    val castToWord : t -> word
  end

  structure Real64 :
  sig
    include MLTON_REAL

    val castFromWord : Primitive.word64 -> t
    val castToWord : t -> Primitive.word64
  end

  structure GC : MLTON_GC
  and Weak : MLTON_WEAK
  and Finalizable : MLTON_FINALIZABLE
  structure Cont : MLTON_CONT
  and Thread : MLTON_THREAD
  and Exn : MLTON_EXN
  structure Signal : MLTON_SIGNAL
  and Itimer : MLTON_ITIMER
  structure Platform : MLTON_PLATFORM
  and Process : MLTON_PROCESS
  structure Profile : MLTON_PROFILE
  and Rusage : MLTON_RUSAGE
  structure ProcEnv : sig val setenv : {name : string, value : string} -> unit end
  structure TextIO : MLTON_IO
  and BinIO : MLTON_IO
end
