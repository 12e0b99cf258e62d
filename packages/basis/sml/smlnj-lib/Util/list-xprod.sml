signature LIST_XPROD =
sig
  val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val fold : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  val appX : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  val mapX : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  val foldX : ('a * 'b * 'c -> 'c) -> 'a list * 'b list -> 'c -> 'c
end

structure ListXProd : LIST_XPROD =
struct
  fun fold f initial (xs, ys) =
    foldl (fn (x, outer) => foldl (fn (y, inner) => f (x, y, inner)) outer ys) initial xs

  fun app f lists = fold (fn (x, y, ()) => f (x, y)) () lists
  fun map f lists = rev (fold (fn (x, y, images) => f (x, y) :: images) [] lists)

  val appX = app
  val mapX = map
  fun foldX f lists initial = fold f initial lists
end
