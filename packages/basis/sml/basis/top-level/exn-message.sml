(* The run time keeps the function, which MLton.Exn.addExnMessager may replace. *)
val () = Primitive.program_describeExceptions Errors.describe

fun exnMessage raised = Primitive.exn_message raised
