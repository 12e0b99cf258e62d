(* Every program carries this, to report an uncaught exception. So it is small, and not recursive. *)
local
  fun reason (Fail message) = "Fail: " ^ message
    | reason (Errors.SysErr (message, _)) = "SysErr: " ^ message
    | reason other = exnName other
in
  fun exnMessage (Errors.Io {name, function, cause}) =
        "Io: " ^ function ^ " \"" ^ name ^ "\" failed with " ^ reason cause
    | exnMessage other = reason other
end

val () = Primitive.program_describeExceptions exnMessage
