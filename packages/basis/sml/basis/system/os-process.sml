structure ExitStatus =
struct
  (* SML/NJ's dialect sees that it is an int: for a process that was killed, 256 plus the signal. *)
  type status = Primitive.status

  datatype ending = Exited of int | Killed of int

  fun fromEnding (Exited number) : status = Int32.fromInt number
    | fromEnding (Killed signal) = Int32.fromInt (256 + signal)

  fun toEnding (status : status) =
    if status > 256 andalso status < 384 then Killed (Int32.toInt status - 256)
    else Exited (Int32.toInt status)

  (* As a shell reports it. *)
  fun code status =
    case toEnding status of
      Exited number => number
    | Killed signal => 128 + signal
end

structure OSProcess : OS_PROCESS =
struct
  open ExitStatus

  val success = fromEnding (Exited 0)
  val failure = fromEnding (Exited 1)
  fun isSuccess status = code status = 0

  fun system command =
    let
      val result = System.check (Primitive.process_system command)
    in
      fromEnding (if result < 0 then Killed (~result) else Exited result)
    end

  fun atExit action = Primitive.program_atExit action
  fun exit status = Primitive.program_exit (code status)
  fun terminate status = Primitive.program_terminate (code status)

  fun getEnv name =
    if Primitive.environment_has name then SOME (Primitive.environment_get name) else NONE

  fun sleep time = ignore (Interrupts.sleep time)
end
