signature BIT_FLAGS =
sig
  eqtype flags

  val toWord : flags -> SysWord.word
  val fromWord : SysWord.word -> flags
  val all : flags
  val flags : flags list -> flags
  val intersect : flags list -> flags
  val clear : flags * flags -> flags
  val allSet : flags * flags -> bool
  val anySet : flags * flags -> bool
end

(* `mask` has every bit that means something. *)
functor BitFlags (val mask : int) =
struct
  datatype flags = FLAGS of word

  fun fromInt bits = FLAGS (Word.andb (Word.fromInt bits, Word.fromInt mask))
  fun toInt (FLAGS bits) = Word.toInt bits
  fun toWord (FLAGS bits) = Word.toLarge bits
  fun fromWord bits = fromInt (Word.toIntX (Word.fromLarge bits))

  fun combine operator (FLAGS a, FLAGS b) = FLAGS (operator (a, b))

  val all = fromInt mask
  fun flags sets = foldl (combine Word.orb) (FLAGS 0w0) sets
  fun intersect sets = foldl (combine Word.andb) all sets
  fun clear (FLAGS unwanted, FLAGS bits) = FLAGS (Word.andb (bits, Word.notb unwanted))
  fun allSet (wanted, set) = intersect [wanted, set] = wanted
  fun anySet (wanted, set) = intersect [wanted, set] <> FLAGS 0w0
end
