(* The hash function FNV-1a of Fowler, Noll and Vo, in 32 and in 64 bits. *)

structure HashString :
sig
  val hashString : string -> word
  val hashSubstring : substring -> word
end =
struct
  fun mix (c, hash) = Word.xorb (hash, Word.fromInt (ord c)) * 0w16777619
  fun hashString text = CharVector.foldl mix 0w2166136261 text
  fun hashSubstring part = Substring.foldl mix 0w2166136261 part
end

structure FNVHash =
struct
  val offsetBasis : Word64.word = 0wxCBF29CE484222325

  fun hashByte (byte, hash) = Word64.xorb (hash, Word8.toLarge byte) * 0wx100000001B3
  fun hashChar (c, hash) = hashByte (Byte.charToByte c, hash)
  fun hashSubstring part = Word.fromLarge (Substring.foldl hashChar offsetBasis part)
  fun hashString text = hashSubstring (Substring.full text)
end
