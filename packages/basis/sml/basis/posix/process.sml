structure PosixProcess : POSIX_PROCESS =
struct
  open PosixTypes

  fun wordToPid w = PID (SysWord.toIntX w)
  fun pidToWord (PID number) = SysWord.fromInt number

  datatype exit_status =
    W_EXITED | W_EXITSTATUS of Word8.word | W_SIGNALED of signal | W_STOPPED of signal

  fun fromStatus status =
    case ExitStatus.toEnding status of
      ExitStatus.Exited 0 => W_EXITED
    | ExitStatus.Exited code => W_EXITSTATUS (Word8.fromInt code)
    | ExitStatus.Killed signal => W_SIGNALED (SIGNAL signal)

  fun exit code =
    OSProcess.terminate (ExitStatus.fromEnding (ExitStatus.Exited (Word8.toInt code)))

  datatype killpid_arg = K_PROC of pid | K_SAME_GROUP | K_GROUP of pid

  fun kill (target, SIGNAL signal) =
    let
      val number = case target of K_PROC (PID n) => n | K_SAME_GROUP => 0 | K_GROUP (PID n) => ~n
    in
      System.check (Primitive.process_kill (number, signal))
    end

  fun sleep time = (OSProcess.sleep time; Time.zeroTime)
end
