signature ATOM =
sig
  type atom

  val atom : string -> atom
  val atom' : substring -> atom
  val toString : atom -> string
  val same : atom * atom -> bool
  val sameAtom : atom * atom -> bool
  val compare : atom * atom -> order
  val lexCompare : atom * atom -> order
  val hash : atom -> word
end

structure Atom :> ATOM =
struct
  (* Atoms are numbered as they are made. *)
  type atom = {number : int, hash : word, text : string}

  val known : (string, atom) Buckets.buckets = Buckets.create 0

  fun atom text =
    let
      val hash = HashString.hashString text
      val place = (known, hash, fn other => other = text)
    in
      case Buckets.find place of
        SOME found => found
      | NONE =>
          let
            val made = {number = !(#count known), hash = hash, text = text}
          in
            Buckets.insert #3 place (text, made);
            made
          end
    end

  fun atom' part = atom (Substring.string part)
  fun toString (a : atom) = #text a
  fun hash (a : atom) = #hash a
  fun same (a : atom, b : atom) = #number a = #number b
  val sameAtom = same
  fun compare (a : atom, b : atom) = Int.compare (#number a, #number b)
  fun lexCompare (a, b) = String.compare (toString a, toString b)
end
