(* The build runs this once, so that V8's code cache holds the common paths of the compiler. *)
signature SHAPE = sig
  type t
  val square : int -> t
  val area : t -> real
end

structure Shape :> SHAPE = struct
  datatype t = Square of int | Box of {width : real, height : real}
  exception Negative of string
  fun square side = if side < 0 orelse side > 99 then raise Negative "side" else Square side
  fun area (Square side) = real (side * side)
    | area (Box {width, height}) = width * height
end

functor Total (S : SHAPE) = struct
  fun total shapes = foldl (fn (shape, sum) => sum + S.area shape) 0.0 shapes
end

structure rec Even : sig val test : int -> bool end = struct
  fun test 0 = true | test n = Odd.test (n - 1)
end
and Odd : sig val test : int -> bool end = struct
  fun test n = n <> 0 andalso Even.test (n - 1)
end

structure T = Total (Shape)

fun double [] = []
  | double (x :: rest) = 2 * x :: double rest

val () =
  let
    val count = ref 0
    val sum = floor (T.total (List.map Shape.square (double [1, 2]))) handle Overflow => 0
  in
    while !count < 2 do count := !count + 1;
    case Even.test sum of true => print (Int.toString sum ^ "\n") | false => ()
  end
