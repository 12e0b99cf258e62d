signature BASE64 =
sig
  exception Incomplete
  exception Invalid of int * char

  val isBase64 : char -> bool
  val encode : Word8Vector.vector -> string
  val encodeSlice : Word8VectorSlice.slice -> string
  val decode : string -> Word8Vector.vector
  val decodeSlice : substring -> Word8Vector.vector
  val decodeStrict : string -> Word8Vector.vector
  val decodeSliceStrict : substring -> Word8Vector.vector
end

(* RFC 4648, section 4. *)
structure Base64 : BASE64 =
struct
  exception Incomplete
  exception Invalid of int * char

  val alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

  fun isBase64 c = Char.isAlphaNum c orelse c = #"+" orelse c = #"/"

  fun digitValue c =
    if Char.isUpper c then ord c - ord #"A"
    else if Char.isLower c then ord c - ord #"a" + 26
    else if Char.isDigit c then ord c - ord #"0" + 52
    else if c = #"+" then 62
    else 63

  (* Views a row of units of `from` bits as units of `to` bits. Each lies in two neighbours. *)
  fun regroup {from, to} unitAt index =
    let
      val first = index div from * to + index mod from * to div from
      val offset = index mod from * to mod from
      val pair = Word.orb (Word.<< (unitAt first, Word.fromInt from), unitAt (first + 1))
    in
      Word.toInt
        (Word.andb
           (Word.>> (pair, Word.fromInt (2 * from - to - offset)),
            Word.<< (0w1, Word.fromInt to) - 0w1))
    end

  fun encodeSlice bytes =
    let
      val count = Word8VectorSlice.length bytes
      fun byteAt index =
        if index < count then Word.fromInt (Word8.toInt (Word8VectorSlice.sub (bytes, index)))
        else 0w0
      fun digitAt index =
        if index >= count + (count + 2) div 3 then #"="
        else String.sub (alphabet, regroup {from = 8, to = 6} byteAt index)
    in
      CharVector.tabulate ((count + 2) div 3 * 4, digitAt)
    end

  fun encode bytes = encodeSlice (Word8VectorSlice.full bytes)

  (* The digits, once it is sure that padding only completes the last group of four. *)
  fun digitsOf isIgnored text =
    let
      fun check (position, c, (digits, padding)) =
        if isBase64 c andalso padding = 0 then (digits + 1, 0)
        else if c = #"=" andalso digits mod 4 >= 2 andalso digits mod 4 + padding < 4 then
          (digits, padding + 1)
        else if isIgnored c then (digits, padding)
        else raise Invalid (position, c)
      val (digits, padding) = CharVector.foldli check (0, 0) text
    in
      if (digits + padding) mod 4 = 0 then concat (String.tokens (not o isBase64) text)
      else raise Incomplete
    end

  fun decodeIgnoring isIgnored text =
    let
      val digits = digitsOf isIgnored text
      fun valueAt index = Word.fromInt (digitValue (String.sub (digits, index)))
    in
      Word8Vector.tabulate
        (size digits - (size digits + 3) div 4, Word8.fromInt o regroup {from = 6, to = 8} valueAt)
    end

  fun decode text = decodeIgnoring Char.isSpace text
  fun decodeStrict text = decodeIgnoring (fn _ => false) text
  fun decodeSlice part = decode (Substring.string part)
  fun decodeSliceStrict part = decodeStrict (Substring.string part)
end
