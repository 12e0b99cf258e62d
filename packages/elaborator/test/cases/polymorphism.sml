(* Closure, explicit type variables, equality, overloading and flexible records. *)
val id = fn x => x (* gives: val id : 'a -> 'a *)
val (first, second) = (fn x => x, []) (* gives: val first : 'a -> 'a *)
val wrapped = [[]] (* gives: val wrapped : 'a list list *)
val cell = ref []
val () = (fn ref [1] => () | _ => ()) cell (* gives: val cell : int list ref *)
val unsound = let val f = id id in (f 1, f "a") end (* error: type-mismatch *)
fun monomorphic f = (f 1, f "a") (* error: type-mismatch *)
fun recursive x = (recursive 1; recursive "a") (* error: type-mismatch *)
fun 'a scoped (x : 'a) = let val y : 'a = x in y end (* gives: val scoped : 'a -> 'a *)
fun rigid (x : 'a) = x + 1 (* error: type-mismatch *)
fun implicit x = let val y : 'a = x in y end (* error: type-escape *)
fun same (x, y) = x = y (* gives: val same : ''a * ''a -> bool *)
val functions = same (id, id) (* error: no-equality *)
val reals = 1.0 = 1.0 (* error: no-equality *)
val cells = ref id = ref id (* gives: val cells : bool *)
fun plain (x : 'a) = x = x (* error: no-equality *)
fun double x = x + x (* gives: val double : int -> int *)
fun scale x = x * 2.0 (* gives: val scale : real -> real *)
fun earlier (a, b) = a < b orelse a = "" (* gives: val earlier : string * string -> bool *)
val mixed = 1 + 1.0 (* error: type-mismatch *)
val ignored = let val get = #a in (get {a = 1, b = 2}, get {a = "a", b = ()}) end (* gives: val ignored : int * string *)
structure Open = struct fun get r = #a r end (* error: unresolved-record *)

(* A signature may settle a flexible record, at any depth and in a group. *)
signature SPAN = sig type t = {low : int, high : string} val low : t -> int end
structure Settled :> SPAN = struct type t = {low : int, high : string} fun low span = #low span end
structure Deep : sig structure In : sig val first : 'a * 'b -> 'a end end = struct structure In = struct fun first r = #1 r end end
structure rec Member :> SPAN = struct type t = {low : int, high : string} fun low {low, ...} = low + 1 end
structure Unsettled :> sig end = struct fun get r = #a r end (* error: unresolved-record *)
structure Misfit :> sig val get : {b : int} -> int end = struct fun get r = #a r end (* error: signature-mismatch *)

(* Thesis rule 9.58: a specification may list the variables that it quantifies. *)
structure Listed : sig val ('a) id : 'a -> 'a val ('a, 'b) first : 'a * 'b -> 'a end = struct fun id x = x fun first (x, _) = x end
fun 'a inner (x : 'a) = let structure S : sig val 'a id : 'a -> 'a end = struct fun id y = y end in (S.id x, S.id 1) end
fun 'a outer (x : 'a) = let structure S : sig val id : 'a -> 'a end = struct fun id y = y end in S.id 1 end (* error: type-mismatch *)
signature TWICE = sig val ('a, 'a) id : 'a end (* error: duplicate-name *)
