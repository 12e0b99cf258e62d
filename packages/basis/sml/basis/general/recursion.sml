signature RECURSION =
sig
  (* Raised by reading a value of a recursive module that is not yet defined. *)
  exception Undefined
end

structure Recursion : RECURSION = struct exception Undefined = Primitive.Undefined end
