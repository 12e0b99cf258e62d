(* An array that is updated in place, behind a pure interface: nobody can see the old one. *)
signature OWNED_ARRAY =
sig
  type 'a array : affine

  val array : int * 'a -> 'a array
  val tabulate : int * (int -> 'a) -> 'a array
  val fromList : 'a list -> 'a array
  val fromVector : 'a vector -> 'a array

  val length : 'a array -> int * 'a array
  val sub : 'a array * int -> 'a * 'a array
  val update : 'a array * int * 'a -> 'a array
  val swap : 'a array * int * int -> 'a array
  val modify : ('a -> 'a) -> 'a array -> 'a array
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b * 'a array
  val copy : 'a array -> 'a array * 'a array

  val toList : 'a array -> 'a list
  val toVector : 'a array -> 'a vector
end

structure OwnedArray :> OWNED_ARRAY =
struct
  open Array

  fun length items = (Array.length items, items)
  fun sub (items, index) = (Array.sub (items, index), items)
  fun update (items, index, item) = (Array.update (items, index, item); items)
  fun modify f items = (Array.modify f items; items)
  fun foldl f start items = (Array.foldl f start items, items)
  fun copy items = (items, tabulate (Array.length items, fn index => Array.sub (items, index)))

  fun swap (items, first, second) =
    let
      val (left, right) = (Array.sub (items, first), Array.sub (items, second))
    in
      update (update (items, first, right), second, left)
    end

  val fromVector = Array.fromVector
  val toList = Array.toList
  val toVector = Array.toVector
end
