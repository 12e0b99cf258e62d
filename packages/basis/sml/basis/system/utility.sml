(* Some calls of POSIX are not in Node, but a standard utility makes them. *)
structure Utility =
struct
  (* What the command prints when this file is its input. If it fails, the error is `inval`. *)
  fun output (input, words) =
    System.check (Primitive.process_ask (Vector.fromList words, Descriptor.number input))

  fun number command = LargeInt.fromString (output command)

  (* A field of `ps` that holds a process's number. *)
  fun processField name =
    let
      val self = LargeInt.toString (System.check (Primitive.process_identity "pid"))
    in
      case number (Descriptor.stdin, ["ps", "-o", name ^ "=", "-p", self]) of
        SOME pid => LargeInt.toInt pid
      | NONE => System.fail (System.named "inval")
    end

  (* `getconf` prints "undefined" where there is no limit, and has a longer name for an option. *)
  fun configured (input, name, paths) =
    let
      fun ask name = number (input, "getconf" :: "--" :: name :: paths)
    in
      Option.map SysWord.fromLargeInt (ask name handle Errors.SysErr _ => ask ("_POSIX_" ^ name))
    end
end
