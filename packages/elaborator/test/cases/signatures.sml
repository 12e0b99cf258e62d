(* Rules 50 to 86. *)
signature ORDER = sig type t val less : t * t -> bool end
structure Clear : ORDER = struct type t = int val less = op < val extra = 1 end
structure Opaque :> ORDER = Clear
val clear = Clear.less (1, 2) (* gives: val clear : bool *)
val opaque = Opaque.less (1, 2) (* error: type-mismatch *)
val extra = Clear.extra (* error: unbound-value *)
structure Lacking : ORDER = struct type t = int end (* error: signature-mismatch *)
structure Narrow : sig val id : 'a -> 'a end = struct fun id (x : int) = x end (* error: signature-mismatch *)
structure Wide : sig val id : int -> int end = struct fun id x = x end
structure NoEquality : sig eqtype t end = struct type t = real end (* error: signature-mismatch *)
structure Arity : sig type 'a t end = struct type t = int end (* error: signature-mismatch *)
structure Fewer : sig datatype t = A end = struct datatype t = A | B end (* error: signature-mismatch *)
structure AsValue : sig type t val A : t end = struct datatype t = A end
structure NotRaised : sig exception E end = struct exception F val E = F end (* error: signature-mismatch *)
structure Refined :> ORDER where type t = int = Clear
val refined = Refined.less (1, 2)
signature RIGID = ORDER where type t = int where type t = int (* error: type-not-flexible *)
signature TUPLE = sig datatype t = A end where type t = int * int (* error: datatype-refinement *)
signature TWICE = sig include ORDER type t end (* error: duplicate-name *)
signature UNKNOWN = NOWHERE (* error: unbound-signature *)
functor Shared (structure A : ORDER and B : ORDER sharing type A.t = B.t) = struct val both = [A.less, B.less] end
functor Apart (structure A : ORDER and B : ORDER) = struct val both = [A.less, B.less] end (* error: type-mismatch *)
functor Whole (structure A : ORDER and B : ORDER sharing A = B) = struct val both = [A.less, B.less] end
structure Agreeing = Shared (structure A = Clear and B = Refined)
structure Differing = Shared (structure A = Clear and B = Opaque) (* error: signature-mismatch *)
functor Fresh () = struct datatype t = T end
structure One = Fresh () and Two = Fresh ()
val generative = [One.T, Two.T] (* error: type-mismatch *)
structure Local = let structure Hidden = struct val x = 1 end in Hidden end
val x = Local.x (* gives: val x : int *)
structure Unknown = Nowhere (Clear) (* error: unbound-functor *)
