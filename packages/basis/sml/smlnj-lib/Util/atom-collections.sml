structure AtomKey =
struct
  type ord_key = Atom.atom
  type hash_key = Atom.atom

  val compare = Atom.compare
  val hashVal = Atom.hash
  val sameKey = Atom.same
end

structure AtomMap = RedBlackMapFn (AtomKey)
structure AtomSet = RedBlackSetFn (AtomKey)
structure AtomTable = HashTableFn (AtomKey)
