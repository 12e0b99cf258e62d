(* Child processes, as Posix.Process, Unix and MLton.Process share them. *)
structure Children =
struct
  open PosixTypes

  val standard = [Descriptor.stdin, Descriptor.stdout, Descriptor.stderr]

  fun environment () =
    map (fn name => name ^ "=" ^ Primitive.environment_get name)
      (System.toList (Primitive.environment_names ()))

  (* A file without a slash is looked for in PATH. `args` starts with the child's own name. *)
  fun search {file, args, env, descriptors} =
    PID
      (System.check
         (Primitive.child_start
            (file, vector args, vector env, vector (map Descriptor.number descriptors))))

  fun start {file, args, env, descriptors} =
    search
      {file = if String.isSubstring "/" file then file else "./" ^ file,
       args = args,
       env = env,
       descriptors = descriptors}

  fun decode answer =
    let
      val result = Vector.sub (answer, 1)
    in
      (PID (Vector.sub (answer, 0)),
       ExitStatus.fromEnding
         (if result < 0 then ExitStatus.Killed (~result) else ExitStatus.Exited result))
    end

  (* Process 0 stands for any child. *)
  fun wait (PID pid) = decode (Interrupts.blocking (fn () => Primitive.child_wait (pid, true)))

  fun poll (PID pid) =
    Option.map decode (Interrupts.attempt (fn () => Primitive.child_wait (pid, false)))

  fun signal (PID pid, SIGNAL number) = System.check (Primitive.child_signal (pid, number))
end
