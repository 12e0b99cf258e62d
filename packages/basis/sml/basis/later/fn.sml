signature FN =
sig
  val id : 'a -> 'a
  val const : 'a -> 'b -> 'a
  val apply : ('a -> 'b) * 'a -> 'b
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  val curry : ('a * 'b -> 'c) -> 'a -> 'b -> 'c
  val uncurry : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
  val flip : ('a * 'b -> 'c) -> 'b * 'a -> 'c
  val repeat : int -> ('a -> 'a) -> 'a -> 'a
  val equal : ''a -> ''a -> bool
  val notEqual : ''a -> ''a -> bool
end

structure Fn : FN =
struct
  val op o = op o

  fun id x = x
  fun const x _ = x
  fun apply (f, x) = f x
  fun curry f x y = f (x, y)
  fun uncurry f (x, y) = f x y
  fun flip f (x, y) = f (y, x)
  fun equal x y = x = y
  fun notEqual x y = x <> y

  fun repeat times =
    let
      fun loop (left, f, x) = if left = 0 then x else loop (left - 1, f, f x)
    in
      if times < 0 then raise Domain else fn f => fn x => loop (times, f, x)
    end
end
