structure ExitStatus =
struct
  datatype status = Exited of int | Killed of int

  (* As a shell reports it. *)
  fun code (Exited number) = number
    | code (Killed signal) = 128 + signal
end

structure OSProcess : OS_PROCESS =
struct
  open ExitStatus

  val success = Exited 0
  val failure = Exited 1
  fun isSuccess status = code status = 0

  fun system command =
    let val result = System.check (Primitive.process_system command)
    in if result < 0 then Killed (~result) else Exited result
    end

  fun atExit action = Primitive.program_atExit action
  fun exit status = Primitive.program_exit (code status)
  fun terminate status = (Primitive.stdout_discard (); Primitive.program_terminate (code status))

  fun getEnv name =
    if Primitive.environment_has name then SOME (Primitive.environment_get name) else NONE

  fun sleep time = Primitive.process_sleep (Time.toReal time)
end
