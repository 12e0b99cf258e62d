(* Declared ahead of IO and OS, because `exnMessage` looks inside them. *)
structure Errors =
struct
  (* Holds the number that the operating system gives the error. *)
  datatype syserror = ERROR of int

  exception SysErr of string * syserror option
  exception Io of {name : string, function : string, cause : exn}
end
