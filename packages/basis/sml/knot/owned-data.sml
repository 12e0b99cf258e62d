(* The functions on lists and options that copy nothing, and so work at affine types too. *)

signature OWNED_LIST =
sig
  val ('a : affine) length : 'a list -> int * 'a list
  val ('a : affine) rev : 'a list -> 'a list
  val ('a : affine) append : 'a list * 'a list -> 'a list
  val ('a : affine) concat : 'a list list -> 'a list
  val ('a : affine) tabulate : int * (int -> 'a) -> 'a list
  val ('a : affine) app : ('a -> unit) -> 'a list -> unit
  val ('a : affine, 'b : affine) map : ('a -> 'b) -> 'a list -> 'b list
  val ('a : affine, 'b : affine) mapPartial : ('a -> 'b option) -> 'a list -> 'b list

  (* The start and the list come as a pair, since only a last argument may be affine. *)
  val ('a : affine, 'b : affine) foldl : ('a * 'b -> 'b) -> 'b * 'a list -> 'b
  val ('a : affine, 'b : affine) foldr : ('a * 'b -> 'b) -> 'b * 'a list -> 'b

  (* The test gives each item back. *)
  val ('a : affine) partition : ('a -> bool * 'a) -> 'a list -> 'a list * 'a list
end

structure OwnedList :> OWNED_LIST =
struct
  fun ('a : affine, 'b : affine) foldl (_ : 'a * 'b -> 'b) (result, []) = result
    | foldl f (result, item :: rest) = foldl f (f (item, result), rest)

  fun ('a : affine) rev (items : 'a list) = foldl op :: ([], items)

  fun ('a : affine, 'b : affine) foldr (f : 'a * 'b -> 'b) (start, items) =
    foldl f (start, rev items)

  fun ('a : affine) length (items : 'a list) =
    foldr (fn (item, (count, rest)) => (count + 1, item :: rest)) ((0, []), items)

  fun ('a : affine) append (front : 'a list, back) = foldr op :: (back, front)
  fun ('a : affine) concat (lists : 'a list list) = foldr append ([], lists)
  fun ('a : affine) app f (items : 'a list) = foldl (fn (item, ()) => f item) ((), items)

  fun ('a : affine, 'b : affine) mapPartial (f : 'a -> 'b option) items =
    let
      fun add (item, images) =
        case f item of
          SOME image => image :: images
        | NONE => images
    in
      rev (foldl add ([], items))
    end

  fun ('a : affine, 'b : affine) map (f : 'a -> 'b) items =
    mapPartial (fn item => SOME (f item)) items

  fun ('a : affine) tabulate (count, f : int -> 'a) = map f (List.tabulate (count, fn i => i))

  fun ('a : affine) partition (test : 'a -> bool * 'a) items =
    let
      fun sort ((true, item : 'a), (passed, failed)) = (item :: passed, failed)
        | sort ((false, item), (passed, failed)) = (passed, item :: failed)
    in
      foldr sort (([], []), map test items)
    end
end

signature OWNED_OPTION =
sig
  val ('a : affine) isSome : 'a option -> bool * 'a option
  val ('a : affine) valOf : 'a option -> 'a
  val ('a : affine) getOpt : 'a option * 'a -> 'a
  val ('a : affine) join : 'a option option -> 'a option
  val ('a : affine) app : ('a -> unit) -> 'a option -> unit
  val ('a : affine, 'b : affine) map : ('a -> 'b) -> 'a option -> 'b option
  val ('a : affine, 'b : affine) mapPartial : ('a -> 'b option) -> 'a option -> 'b option
end

structure OwnedOption :> OWNED_OPTION =
struct
  fun ('a : affine) isSome (SOME (value : 'a)) = (true, SOME value)
    | isSome NONE = (false, NONE)

  fun ('a : affine) valOf (SOME (value : 'a)) = value
    | valOf NONE = raise Option

  fun ('a : affine) getOpt (SOME (value : 'a), _) = value
    | getOpt (NONE, default) = default

  fun ('a : affine, 'b : affine) mapPartial (f : 'a -> 'b option) (SOME value) = f value
    | mapPartial _ NONE = NONE

  fun ('a : affine) join (option : 'a option option) = mapPartial (fn inner => inner) option

  fun ('a : affine, 'b : affine) map (f : 'a -> 'b) option =
    mapPartial (fn value => SOME (f value)) option

  fun ('a : affine) app (f : 'a -> unit) option = getOpt (map f option, ())
end
