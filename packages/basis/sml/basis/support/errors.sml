(* Declared ahead of IO and OS, because `exnMessage` looks inside them. *)
structure Errors =
struct
  (* Holds the number that the operating system gives the error. *)
  datatype syserror = ERROR of int

  exception SysErr of string * syserror option
  exception Io of {name : string, function : string, cause : exn}

  fun ofNumber number = SysErr (Primitive.error_message number, SOME (ERROR number))

  (* Every program carries this, for an uncaught exception. So it is small, and not recursive. *)
  fun reason (Fail message) = "Fail: " ^ message
    | reason (SysErr (message, _)) = "SysErr: " ^ message
    | reason other = exnName other

  fun describe (Io {name, function, cause}) =
        "Io: " ^ function ^ " \"" ^ name ^ "\" failed with " ^ reason cause
    | describe other = reason other
end
