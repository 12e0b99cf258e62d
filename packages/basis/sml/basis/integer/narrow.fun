(* Numbers of fewer than 32 bits. Each operation is done in 32, and its result is then narrowed. *)

functor NarrowInt (val bits : int) =
struct
  structure Basics =
  struct
    open Int32

    fun narrow n = Int32Narrowing.narrow (n, fromInt bits)

    val precision = SOME bits
    val half = fromLarge (IntInf.pow (2, Int.- (bits, 1)))
    val maxInt = SOME (half - 1)
    val minInt = SOME (~half)

    val fromInt = narrow o fromInt
    val fromLarge = narrow o fromLarge
    val op + = narrow o op +
    val op - = narrow o op -
    val op * = narrow o op *
    val op div = narrow o op div
    val quot = narrow o quot
    val abs = narrow o abs
    val ~ = narrow o ~
  end

  structure Extras = IntegerExtras (Basics)
  open Basics Extras
end

functor NarrowWord (val bits : int) =
struct
  structure Basics =
  struct
    open Word

    val wordSize = bits
    val spare = fromInt (Int.- (32, bits))

    fun narrow w = >> (<< (w, spare), spare)
    fun signed w = ~>> (<< (w, spare), spare)

    val toIntX = toIntX o signed
    val fromInt = narrow o fromInt
    val fromLarge = narrow o fromLarge
    val fromLargeInt = narrow o fromLargeInt

    val notb = narrow o notb
    val << = narrow o <<
    val ~>> = fn (w, distance) => narrow (~>> (signed w, distance))
    val op + = narrow o op +
    val op - = narrow o op -
    val op * = narrow o op *
    val ~ = narrow o ~
  end

  structure Extras = WordExtras (Basics)
  open Basics Extras
end
