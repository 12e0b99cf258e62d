(* After Dreyer, Understanding and Evolving the ML Module System, Figures 1.1 to 1.6 and section
   1.1.3: structures, sealing, functors and translucent signatures. *)
structure IntSet = struct
  type set = int list
  val emptyset : set = []
  fun insert (x : int, s : set) : set = x :: s
  fun member (x : int, s : set) = List.exists (fn y => y = x) s
end
signature INT_SET = sig
  type set
  val emptyset : set
  val insert : int * set -> set
  val member : int * set -> bool
end
val visible : int list = IntSet.insert (5, IntSet.emptyset)
structure IntSet = IntSet :> INT_SET
val hidden : int list = IntSet.insert (5, IntSet.emptyset) (* rejected *)

signature COMPARABLE = sig type item val compare : item * item -> order end
functor OpenSet (Item : COMPARABLE) = struct
  type item = Item.item
  type set = item list
  val emptyset : set = []
  fun insert (x, s : set) = x :: s
  fun member (x, s : set) = List.exists (fn y => Item.compare (x, y) = EQUAL) s
end
structure IntItem = struct type item = int val compare = Int.compare end
structure StringItem = struct type item = string val compare = String.compare end
structure Numbers = OpenSet (IntItem)
val () = print (Bool.toString (Numbers.member (2, [1, 2])) ^ "\n")

signature SET = sig
  type item
  type set
  val emptyset : set
  val insert : item * set -> set
  val member : item * set -> bool
end
functor Set (Item : COMPARABLE) = OpenSet (Item) :> SET where type item = Item.item
structure Words = Set (StringItem)
structure Others = Set (StringItem)
val () = print (Bool.toString (Words.member ("a", Words.insert ("b", Words.emptyset))) ^ "\n")
val _ = Words.member ("a", ["a"]) (* rejected *)
val _ = Words.member ("a", Others.emptyset) (* rejected *)

(* A signature may reveal a part of a type, and a functor may ask for two types to be one. *)
structure Partly :> sig type u type t = int * u val sample : t end = struct
  type u = string
  type t = int * u
  val sample = (3, "three")
end
val () = print (Int.toString (#1 Partly.sample) ^ "\n")
val _ = size (#2 Partly.sample) (* rejected *)
functor Both (structure A : SET structure B : SET sharing type A.item = B.item) = struct
  fun inBoth (x, a, b) = A.member (x, a) andalso B.member (x, b)
end
structure Fine = Both (structure A = Words structure B = Others)
structure Mixed = Both (structure A = Words structure B = Numbers) (* rejected *)
