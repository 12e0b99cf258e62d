(* A name for people. *)
type name = string
exception Outside of {code : int}

signature LIB =
sig
  (* A stack of things.
   * It never changes. *)
  type 'a t
  type point = {x : int, y : int}
  type path = point list (* In order. *)
  type 'a pair = 'a * 'a
  datatype 'a tree =
      Leaf (* Nothing here. */ *)
    | Node of 'a * 'a tree list
  datatype odd = Odd of unit option
  exception Bad of int * string
  exception Nothing

  val empty : 'a t
  (* Puts it on top. *)
  val push : 'a * 'a t -> 'a t
  val add : 'a -> int -> 'a t -> 'a t
  val count : 'a t -> int
  val toList : 'a t -> 'a list
  val map : ('a -> 'b) -> 'a t -> 'b t
  val bind : 'a t -> ('a -> 'b t) -> 'b t
  val zip : 'a t * 'b t -> ('a * 'b) t
  val member : ''a * ''a t -> bool
  val ops : {size : 'a t -> int}
  val ofInt : int -> int t
  val ofText : name -> string t
  val ofPoint : point -> point t
  val ofAdder : int -> (int -> int) t
  val sum : int t -> int
  val join : string t -> string
  val xs : point t -> int list
  val length : path -> int
  val swap : 'a pair -> 'a pair
  val size : 'a tree -> int
  val fail : int -> unit
  val catch : (unit -> unit) -> int
  val cell : int ref
  val fresh : unit -> 'a list ref
  val get : 'a ref -> 'a
  val set : 'a ref * 'a -> unit
  val table : string array
  val first : 'a array -> 'a
  val reverse : Word8Vector.vector -> Word8Vector.vector
  val clear : Word8Array.array -> Word8Array.array
  val reals : RealArray.array
end

structure Lib :> LIB =
struct
  type 'a t = 'a list
  type point = {x : int, y : int}
  type path = point list
  type 'a pair = 'a * 'a
  datatype 'a tree = Leaf | Node of 'a * 'a tree list
  datatype odd = Odd of unit option
  exception Bad of int * string
  exception Nothing

  val empty = []
  fun push (item, stack) = item :: stack
  fun add item times stack = List.tabulate (times, fn _ => item) @ stack
  (* How many it holds. *)
  fun count [] = 0
    | count (whole as _ :: _) = length whole
  fun toList new = new
  val map = map
  fun bind stack next = List.concat (map next stack)
  val zip = ListPair.zip
  fun member (item', items) = List.exists (fn other => other = item') items
  val ops = {size = count}
  fun ofInt n = [n]
  fun ofText text = [text]
  fun ofPoint point = [point]
  fun ofAdder n = [fn m => m + n]
  val sum = foldl op + 0
  fun join texts = Int.toString (size (concat texts))
  fun xs (points : point list) = map #x points
  val length = count
  val swap = fn (left, right) => (right, left)
  fun size Leaf = 0 | size (Node (_, trees)) = 1 + sum (map size trees)
  fun fail 0 = raise Nothing | fail 1 = raise Outside {code = 7} | fail 2 = raise Fail "é"
    | fail n = raise Bad (n, "no")
  fun catch action = (action (); 0) handle Bad (n, _) => n
  val cell = ref 5
  fun fresh () = ref []
  val get = !
  val set = op :=
  val table = Array.fromList ["é"]
  fun first items = Array.sub (items, 0)
  fun reverse bytes = Word8Vector.fromList (Word8Vector.foldl op :: [] bytes)
  fun clear bytes = (Word8Array.modify (fn _ => 0w0) bytes; bytes)
  val reals = RealArray.array (1, 0.0)
end
