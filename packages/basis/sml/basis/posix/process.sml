structure PosixProcess : POSIX_PROCESS =
struct
  open PosixTypes

  fun wordToPid w = PID (SysWord.toIntX w)
  fun pidToWord (PID number) = SysWord.fromInt number

  datatype exit_status =
      W_EXITED
    | W_EXITSTATUS of Word8.word
    | W_SIGNALED of signal
    | W_STOPPED of signal

  fun fromStatus status =
    case ExitStatus.toEnding status of
      ExitStatus.Exited 0 => W_EXITED
    | ExitStatus.Exited code => W_EXITSTATUS (Word8.fromInt code)
    | ExitStatus.Killed signal => W_SIGNALED (SIGNAL signal)

  fun fork () = System.unsupported (Primitive.process_lacks "Posix.Process.fork")

  (* Node cannot replace its program. So the new one is a child, with whose status this one ends. *)
  fun become start (file, args, env) =
    let
      val child = start {file = file, args = args, env = env, descriptors = Children.standard}
    in
      Interrupts.runHandlers := NONE;
      OSProcess.terminate (#2 (Children.wait child))
    end

  fun exece request = become Children.start request
  fun exec (path, args) = exece (path, args, Children.environment ())
  fun execp (file, args) = become Children.search (file, args, Children.environment ())

  datatype waitpid_arg =
      W_ANY_CHILD
    | W_CHILD of pid
    | W_SAME_GROUP
    | W_GROUP of pid

  structure W =
  struct
    structure Bits = BitFlags (val mask = 2)
    open Bits

    val untraced = fromInt 2
  end

  (* A child starts in its parent's group, and one that leaves it leads a group of its own. *)
  fun awaited (W_CHILD pid) = pid
    | awaited (W_GROUP leader) = leader
    | awaited _ = PID 0

  fun ended (pid, status) = (pid, fromStatus status)
  fun waitpid (which, _ : W.flags list) = ended (Children.wait (awaited which))
  fun waitpid_nh (which, _ : W.flags list) = Option.map ended (Children.poll (awaited which))
  fun wait () = waitpid (W_ANY_CHILD, [])

  fun exit code = OSProcess.terminate (ExitStatus.fromEnding (ExitStatus.Exited (Word8.toInt code)))

  datatype killpid_arg =
      K_PROC of pid
    | K_SAME_GROUP
    | K_GROUP of pid

  fun kill (target, SIGNAL signal) =
    let
      val number =
        case target of
          K_PROC (PID n) => n
        | K_SAME_GROUP => 0
        | K_GROUP (PID n) => ~n
    in
      System.check (Primitive.process_kill (number, signal));
      ignore (Interrupts.deliver ())
    end

  fun alarm time = Time.fromReal (System.check (Primitive.signal_alarm (Time.toReal time)))
  val pause = Interrupts.pause
  val sleep = Interrupts.sleep
end
