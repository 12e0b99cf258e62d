signature RANDOM =
sig
  type rand

  val rand : int * int -> rand
  val fromList : word list -> rand
  val toBytes : rand -> Word8Vector.vector
  val fromBytes : Word8Vector.vector -> rand
  val toString : rand -> string
  val fromString : string -> rand

  val randInt : rand -> int
  val randNat : rand -> int
  val randWord : rand -> word
  val randNativeInt : rand -> int
  val randNativeWord : rand -> word
  val randReal : rand -> real
  val randRange : int * int -> rand -> int
end

(* xoshiro128**, of Blackman and Vigna, "Scrambled linear pseudorandom number generators". *)
structure Random :> RANDOM =
struct
  type rand = word array

  fun fail (func, msg) = LibBase.failure {module = "Random", func = func, msg = msg}
  fun rotate (w, distance) = Word.orb (Word.<< (w, distance), Word.>> (w, 0w32 - distance))

  fun randWord state =
    let
      fun at index = Array.sub (state, index)
      fun mix (index, w) = Array.update (state, index, Word.xorb (at index, w))
      val result = rotate (at 1 * 0w5, 0w7) * 0w9
      val shifted = Word.<< (at 1, 0w9)
    in
      mix (2, at 0);
      mix (3, at 1);
      mix (1, at 2);
      mix (0, at 3);
      mix (2, shifted);
      Array.update (state, 3, rotate (at 3, 0w11));
      result
    end

  fun scramble w =
    let
      fun fold w = Word.xorb (w, Word.>> (w, 0w16))
    in
      fold (fold (fold w * 0wx85EBCA6B) * 0wxC2B2AE35)
    end

  (* One bit is set, since a state of zeros never changes. *)
  fun fromList seeds =
    let
      fun absorb (seed, hash) = scramble (hash + seed + 0wx9E3779B9)
      fun lane index = foldl absorb (scramble (Word.fromInt index)) seeds
    in
      Array.fromList [Word.orb (lane 1, 0w1), lane 2, lane 3, lane 4]
    end

  fun rand (a, b) = fromList [Word.fromInt a, Word.fromInt b]

  fun toString state =
    Array.foldl (fn (w, text) => text ^ StringCvt.padLeft #"0" 8 (Word.toString w)) "" state

  fun fromString text =
    if size text = 32 andalso CharVector.all Char.isHexDigit text then
      Array.tabulate (4, fn index => valOf (Word.fromString (substring (text, 8 * index, 8))))
    else fail ("fromString", "invalid state string")

  fun toBytes state = Byte.stringToBytes (toString state)
  fun fromBytes bytes = fromString (Byte.bytesToString bytes)

  fun topBits (state, count) = Word.toIntX (Word.>> (randWord state, 0w32 - count))
  fun randInt state = Word.toIntX (randWord state)
  fun randNat state = topBits (state, 0w31)
  val randNativeInt = randNat
  val randNativeWord = randWord

  fun randReal state =
    (real (topBits (state, 0w27)) * 67108864.0 + real (topBits (state, 0w26))) / 9007199254740992.0

  (* Draws again when a word falls in the incomplete last round, which would bias the result. *)
  fun randRange (low, high) =
    let
      val width = Word.fromInt high - Word.fromInt low + 0w1
      fun draw state =
        let
          val w = randWord state
        in
          if w < ~width mod width then draw state else Word.toIntX (Word.fromInt low + w mod width)
        end
    in
      if high < low then fail ("randRange", "hi < lo")
      else if width = 0w0 then randInt
      else draw
    end
end

signature RAND =
sig
  type rand = word

  val randMin : rand
  val randMax : rand
  val random : rand -> rand
  val mkRandom : rand -> unit -> rand
  val norm : rand -> real
  val range : int * int -> rand -> int
end

(* The minimal standard of Park and Miller, with the multiplier that they later advised. *)
structure Rand : RAND =
struct
  type rand = word

  val randMin = 0w1
  val randMax = 0w2147483646
  val modulus = 2147483647.0

  fun inRange seed =
    if randMin <= seed andalso seed <= randMax then Word.toInt seed
    else Word.toInt (seed mod randMax) + 1

  (* The product is below 2^53, and so exact. *)
  fun random seed = Word.fromInt (floor (Real.rem (real (inRange seed) * 48271.0, modulus)))

  fun mkRandom seed = let val state = ref seed in fn () => (state := random (!state); !state) end

  fun norm seed = real (inRange seed) / modulus

  fun range (low, high) =
    if high < low then LibBase.failure {module = "Rand", func = "range", msg = "hi < lo"}
    else fn seed => floor (real low + (real high - real low + 1.0) * norm seed)
end
