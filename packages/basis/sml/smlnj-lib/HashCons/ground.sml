(* Objects with no children. *)
functor HashConsGroundFn (T : HASH_KEY) :
sig
  type hash_key = T.hash_key
  type obj = hash_key HashCons.obj

  val mk : hash_key -> obj
end =
struct
  type hash_key = T.hash_key
  type obj = hash_key HashCons.obj

  val table = HashCons.new {eq = T.sameKey}
  fun mk key = HashCons.cons0 table (T.hashVal key, key)
end

structure HashConsAtom =
  HashConsGroundFn
    (type hash_key = Atom.atom
     val hashVal = Atom.hash
     val sameKey = Atom.same)

structure HashConsString =
  HashConsGroundFn
    (type hash_key = string
     val hashVal = HashString.hashString
     fun sameKey (a : string, b) = a = b)

structure HashConsInt = HashConsGroundFn (IntHashTable.Key)
structure HashConsWord = HashConsGroundFn (WordHashTable.Key)

structure HashConsBool =
struct
  type hash_key = bool
  type obj = hash_key HashCons.obj

  val hcFalse : obj = {nd = false, tag = 0w0, hash = 0w0}
  val hcTrue : obj = {nd = true, tag = 0w1, hash = 0w1}
  fun mk truth = if truth then hcTrue else hcFalse
end
