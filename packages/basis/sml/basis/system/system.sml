(* A primitive that calls the operating system does not raise: it leaves an error number. *)
structure System =
struct
  fun errorMsg (Errors.ERROR number) = Primitive.error_message number
  fun errorName (Errors.ERROR number) = Primitive.error_name number

  fun syserror name =
    case Primitive.error_named name of
      0 => NONE
    | number => SOME (Errors.ERROR number)

  fun named name = Errors.ERROR (Primitive.error_named name)
  fun fail (Errors.ERROR number) = raise Errors.ofNumber number

  (* Takes the result of the last call, and raises if that call failed. *)
  fun check result =
    case Primitive.error_take () of
      0 => result
    | number => fail (Errors.ERROR number)

  (* For what Node has no way to do. The name must come through `process_lacks`: linking warns. *)
  fun unsupported operation =
    raise Errors.SysErr (operation ^ " is not supported", SOME (named "nosys"))

  fun toList items =
    List.tabulate (Primitive.vector_length items, fn i => Primitive.vector_sub (items, i))
end
