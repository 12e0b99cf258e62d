(* The programs that chapter 7 of Dreyer's thesis shows to be safe. *)
fun show n = print (Int.toString n ^ "\n")

(* Figure 7.1: a body has effects, and calls existing code. *)
structure Effects = rec (X : sig
  structure A : sig val debug : int array val f : int -> int end
  structure B : sig val g : int -> int end
end) struct
  structure A = struct
    val debug = Array.array (3, 0)
    fun f x = (Array.update (debug, 0, x); X.B.g (x + 1))
  end
  structure B = struct
    val trace = ref false
    fun g x = if x > 3 then x else X.A.f x
  end
end
val () = show (Effects.A.f 0)

(* Section 7.1.3: a finished recursive function is total, even inside another recursive module. *)
structure Factorial = rec (X : sig val f : int -> int end) struct
  fun f n = if n = 0 then 1 else n * X.f (n - 1)
end
structure Later = rec (X : sig val n : int val get : unit -> int end) struct
  val n = Factorial.f 5
  fun get () = X.n
end
val () = show (Later.get ())

(* Sections 7.2.2 and 7.2.3: `map f`, eta-expanded and not. *)
structure Mapped = rec (X : sig
  val k : int val g : int list -> int list val h : int list -> int list
end) struct
  val k = 10
  fun f n = n + X.k
  val g = fn xs => map f xs
  val h = map f
end
val () = app show (Mapped.g (Mapped.h [1]))

(* Figure 7.4: separately compiled halves, as non-strict functors. *)
signature HALF = sig val test : int -> bool end
signature BOTH = sig structure Even : HALF structure Odd : HALF end
functor MakeEven (X : BOTH) = struct fun test n = n = 0 orelse X.Odd.test (n - 1) end
functor MakeOdd (X : BOTH) = struct fun test n = n <> 0 andalso X.Even.test (n - 1) end
structure Linked = rec (X : BOTH) struct
  structure Even = MakeEven (X)
  structure Odd = MakeOdd (X)
end
val () = print (Bool.toString (Linked.Even.test 10) ^ "\n")

(* Figure 7.5: a type defined by sets of itself. *)
signature ORDERED = sig type t val compare : t * t -> order end
signature SET = sig
  type item type set
  val empty : set val add : item * set -> set val compare : set * set -> order
end
functor MakeSet (Item : ORDERED) :> SET where type item = Item.t = struct
  type item = Item.t
  type set = item list
  val empty = []
  fun add (x, set) = x :: List.filter (fn y => Item.compare (x, y) <> EQUAL) set
  val compare = List.collate Item.compare
end
structure rec C : sig datatype t = Leaf | Node of CSet.set val compare : t * t -> order end = struct
  datatype t = Leaf | Node of CSet.set
  fun compare (Node a, Node b) = CSet.compare (a, b)
    | compare (Leaf, Leaf) = EQUAL
    | compare (Leaf, _) = LESS
    | compare (_, Leaf) = GREATER
end
and CSet :> SET where type item = C.t = MakeSet (C)
val () = print (Bool.toString (C.compare (C.Node CSet.empty, C.Node CSet.empty) = EQUAL) ^ "\n")

(* Section 7.4: a memoised computation that reads the recursive name. *)
fun delay compute =
  let
    val memo = ref NONE
  in
    fn () => case !memo of SOME value => value | NONE => (memo := SOME (compute ()); valOf (!memo))
  end
structure Lazy = rec (X : sig val base : int val double : unit -> int end) struct
  val base = 21
  val double = delay (fn () => 2 * X.base)
end
val () = show (Lazy.double ())

(* Section 7.5: only the second arrow of a curried function needs the recursive name. *)
structure Curried = rec (X : sig val k : int val add : int -> int end) struct
  val k = 100
  val add = let val f = fn y => fn z => y + z + X.k in f 20 end
end
val () = show (Curried.add 3)
