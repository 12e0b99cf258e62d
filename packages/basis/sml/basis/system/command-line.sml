signature COMMAND_LINE =
sig
  val name : unit -> string
  val arguments : unit -> string list
end

structure CommandLine : COMMAND_LINE =
struct
  fun name () = Primitive.process_name ()
  fun arguments () = System.toList (Primitive.process_arguments ())
end
