signature BIT_ARRAY =
sig
  include MONO_ARRAY where type elem = bool

  val toList : array -> bool list
  val fromVector : vector -> array
  val toVector : array -> vector

  (* In hexadecimal, with bit 0 on the right. *)
  val fromString : string -> array option
  val toString : array -> string

  val bits : int * int list -> array
  val getBits : array -> int list
  val isZero : array -> bool
  val eqBits : array * array -> bool
  val equal : array * array -> bool

  val extend0 : array * int -> array
  val extend1 : array * int -> array
  val andb : array * array * int -> array
  val orb : array * array * int -> array
  val xorb : array * array * int -> array
  val notb : array -> array
  val << : array * word -> array
  val >> : array * word -> array
  val lshift : array * int -> array
  val rshift : array * int -> array

  val setBit : array * int -> unit
  val clrBit : array * int -> unit
  val union : array -> array -> unit
  val intersection : array -> array -> unit
  val complement : array -> unit
end

structure BitArray : BIT_ARRAY =
struct
  open BoolArray

  fun toList row = foldr op :: [] row
  fun fromVector row = tabulate (BoolVector.length row, fn index => BoolVector.sub (row, index))
  val toVector = vector

  (* Beyond its ends, an array reads as zeros. *)
  fun bit (row, index) = 0 <= index andalso index < length row andalso sub (row, index)
  fun setBit (row, index) = update (row, index, true)
  fun clrBit (row, index) = update (row, index, false)

  fun bits (count, indices) =
    let
      val row = array (count, false)
    in
      List.app (fn index => setBit (row, index)) indices;
      row
    end

  fun getBits row = foldri (fn (index, set, rest) => if set then index :: rest else rest) [] row
  fun isZero row = all not row
  fun eqBits (first, second) = getBits first = getBits second
  fun equal (first, second) = length first = length second andalso eqBits (first, second)

  fun fromString text =
    let
      fun digit place = valOf (Word.fromString (String.substring (text, size text - 1 - place, 1)))
      fun bitAt index =
        Word.andb (Word.>> (digit (index div 4), Word.fromInt (index mod 4)), 0w1) = 0w1
    in
      if CharVector.all Char.isHexDigit text then SOME (tabulate (4 * size text, bitAt)) else NONE
    end

  fun toString row =
    let
      val digits = (length row + 3) div 4
      fun digit position =
        let
          val lowest = 4 * (digits - 1 - position)
          fun shiftIn (offset, value) = 2 * value + (if bit (row, lowest + offset) then 1 else 0)
        in
          String.sub ("0123456789abcdef", List.foldl shiftIn 0 [3, 2, 1, 0])
        end
    in
      CharVector.tabulate (digits, digit)
    end

  fun extend filler (row, count) =
    if count < 0 then raise Size
    else
      tabulate
        (Int.max (count, length row),
         fn index => if index < length row then sub (row, index) else filler)

  fun extend0 request = extend false request
  fun extend1 request = extend true request

  fun combine f (first, second, count) =
    tabulate (count, fn index => f (bit (first, index), bit (second, index)))

  fun andb request = combine (fn (a, b) => a andalso b) request
  fun orb request = combine (fn (a, b) => a orelse b) request
  fun xorb request = combine op <> request
  fun notb row = tabulate (length row, fn index => not (sub (row, index)))

  fun shift (row, distance) =
    tabulate (Int.max (length row + distance, 0), fn index => bit (row, index - distance))

  fun checked (func, distance) =
    if distance >= 0 then distance
    else LibBase.failure {module = "BitArray", func = func, msg = "negative shift"}

  fun lshift (row, distance) = shift (row, checked ("lshift", distance))
  fun rshift (row, distance) = shift (row, ~(checked ("rshift", distance)))
  fun << (row, distance) = lshift (row, Word.toInt distance)
  fun >> (row, distance) = rshift (row, Word.toInt distance)

  fun union row other = modifyi (fn (index, set) => set orelse bit (other, index)) row
  fun intersection row other = modifyi (fn (index, set) => set andalso bit (other, index)) row
  fun complement row = modify not row
end
