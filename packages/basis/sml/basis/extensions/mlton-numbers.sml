signature MLTON_WORD =
sig
  type t

  val bswap : t -> t
  val rol : t * word -> t
  val ror : t * word -> t
end

functor MLtonWord (W : WORD) : MLTON_WORD =
struct
  type t = W.word

  val width = Word.fromInt W.wordSize

  fun rol (w, distance) = W.orb (W.<< (w, distance mod width), W.>> (w, width - distance mod width))
  fun ror (w, distance) = rol (w, width - distance mod width)

  fun bswap w =
    let
      fun move (0, _, swapped) = swapped
        | move (bytes, rest, swapped) =
            move
              (bytes - 1,
               W.>> (rest, 0w8),
               W.orb (W.<< (swapped, 0w8), W.andb (rest, W.fromInt 0xFF)))
    in
      move (W.wordSize div 8, w, W.fromInt 0)
    end
end

signature MLTON_REAL =
sig
  type t

  val fromWord : word -> t
  val fromLargeWord : LargeWord.word -> t
  val toWord : IEEEReal.rounding_mode -> t -> word
  val toLargeWord : IEEEReal.rounding_mode -> t -> LargeWord.word
end

functor MLtonReal (R : REAL) : MLTON_REAL =
struct
  type t = R.real

  fun fromWord w = R.fromLargeInt (Word.toLargeInt w)
  fun fromLargeWord w = R.fromLargeInt (LargeWord.toLargeInt w)

  fun unsigned bits mode x =
    let
      val n = R.toLargeInt mode x
    in
      if n < 0 orelse Primitive.intinf_bitLength n > bits then raise Overflow else n
    end

  fun toWord mode x = Word.fromLargeInt (unsigned 32 mode x)
  fun toLargeWord mode x = LargeWord.fromLargeInt (unsigned 64 mode x)
end

structure MLtonIntInf =
struct
  type t = IntInf.int

  fun gcd (a : t, b) = if b = 0 then abs a else gcd (b, IntInf.rem (a, b))
  fun isSmall (n : t) = ~0x40000000 <= n andalso n < 0x40000000
  fun areSmall (a, b) = isSmall a andalso isSmall b
end

signature MLTON_RANDOM =
sig
  val alphaNumChar : unit -> char
  val alphaNumString : int -> string
  val rand : unit -> word
  val seed : unit -> word option
  val srand : word -> unit
  val useed : unit -> word option
end

structure MLtonRandom : MLTON_RANDOM =
struct
  val state = ref 0w13

  fun srand seed = state := seed

  (* The linear congruential generator of Press et al., Numerical Recipes, section 7.1. *)
  fun rand () = (state := 0w1664525 * !state + 0w1013904223; !state)

  fun alphaNumChar () =
    String.sub
      ("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789",
       Word.toInt (Word.>> (rand (), 0w8) mod 0w62))

  fun alphaNumString n = Build.tabulateString (n, fn _ => alphaNumChar ())

  fun readWord path =
    let
      val device = Descriptor.openFile (path, Descriptor.Flag.readOnly, 0)
      val bytes = Descriptor.read (device, 4) before Descriptor.close device
    in
      SOME (foldl (fn (c, w) => 0w256 * w + Word.fromInt (ord c)) 0w0 (explode bytes))
    end
    handle OS.SysErr _ => NONE

  fun seed () = readWord "/dev/random"
  fun useed () = readWord "/dev/urandom"
end
