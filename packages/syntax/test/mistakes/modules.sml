structure A = sig end
----
signature S = sig fun f : int end
----
signature S = sig val x = 1 end
----
structure A = struct
  val x = 1
----
structure rec A = struct end
----
structure A = B :>> S
----
module A = struct end
----
signature T = S where A = B
----
val f = _export "f" : int;
