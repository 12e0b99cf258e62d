(* After Dreyer, Recursive Type Generativity, sections 1 and 2. *)

(* Figures 1 and 3: neither of the two errors arises. *)
signature SIG = rec (X) sig
  structure A : sig type t val zero : t val f : t -> X.B.u * t val show : t -> string end
  structure B : sig type u val g : A.t -> u * A.t end
end
structure rec X :> SIG = struct
  structure A :> sig type t val zero : t val f : t -> X.B.u * t val show : t -> string end = struct
    type t = int
    val zero = 0
    fun f (x : t) : X.B.u * t = let val (y, z) = X.B.g (x + 3) in (y, z + 5) end
    val show = Int.toString
    fun peek (y : X.B.u) = not y (* rejected *)
  end
  structure B :> sig type u val g : X.A.t -> u * X.A.t end = struct
    type u = bool
    fun g (x : X.A.t) : u * A.t = (A.show x = "3", x)
    fun peek (x : X.A.t) = x + 1 (* rejected *)
  end
end
val () = print (X.A.show (#2 (X.A.f X.A.zero)) ^ "\n")

(* Figures 2 and 4: the functor is generative, and `:` leaves Boot.t as it is. *)
signature ORDERED = sig type t val compare : t * t -> order end
signature HEAP = sig type item type heap val empty : heap val insert : item * heap -> heap val size : heap -> int end
functor MkHeap (X : ORDERED) :> HEAP where type item = X.t = struct
  type item = X.t
  type heap = item list
  val empty = []
  val insert = op ::
  val size = length
end
structure rec Boot : sig include ORDERED val make : Heap.heap -> t end = struct
  datatype t = Boot of Heap.heap
  val make = Boot
  fun compare (Boot a, Boot b) = Int.compare (Heap.size a, Heap.size b)
end
and Heap : HEAP where type item = Boot.t = MkHeap (Boot)
val one = Heap.insert (Boot.make Heap.empty, Heap.empty)
val () = print (Bool.toString (Boot.compare (Boot.make one, Boot.make Heap.empty) = GREATER) ^ "\n")

(* Section 2.3: the paper refuses both groups. The second has no cycle, and Knot accepts it. *)
signature T = sig type t end
structure rec P :> T = struct type t = Q.t * Q.t end and Q :> T = struct type t = P.t * P.t end (* rejected *)
structure rec P :> T = struct type t = Q.t end and Q :> T = struct type t = int end

(* Without the datatype, the paper finds Item.t unstable. No scope sees this cycle, so Knot allows it. *)
structure rec Item : ORDERED = struct type t = Pile.heap fun compare _ = EQUAL end
and Pile : HEAP where type item = Item.t = MkHeap (Item)
val () = print (Int.toString (Pile.size (Pile.insert (Pile.empty, Pile.empty))) ^ "\n")
