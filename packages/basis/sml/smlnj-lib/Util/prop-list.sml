signature PROP_LIST =
sig
  type holder

  val newHolder : unit -> holder
  val hasProps : holder -> bool
  val clearHolder : holder -> unit
  val sameHolder : holder * holder -> bool

  val newProp :
    ('a -> holder) * ('a -> 'b)
    -> {peekFn : 'a -> 'b option, getFn : 'a -> 'b, setFn : 'a * 'b -> unit, clrFn : 'a -> unit}
  val newFlag : ('a -> holder) -> {getFn : 'a -> bool, setFn : 'a * bool -> unit}
end

(* Each property declares an exception, which lets one list hold values of many types. *)
structure PropList :> PROP_LIST =
struct
  type holder = exn list ref

  fun newHolder () : holder = ref []
  fun hasProps holder = not (null (!holder))
  fun clearHolder holder = holder := []
  fun sameHolder (first : holder, second) = first = second

  fun newProp (holderOf : 'a -> holder, initial : 'a -> 'b) =
    let
      exception Property of 'b
      fun isOurs (Property _) = true
        | isOurs _ = false

      fun peek owner =
        case List.find isOurs (!(holderOf owner)) of
          SOME (Property value) => SOME value
        | _ => NONE

      fun replace (owner, entries) =
        let
          val holder = holderOf owner
        in
          holder := entries @ List.filter (not o isOurs) (!holder)
        end

      fun set (owner, value) = replace (owner, [Property value])

      fun get owner =
        case peek owner of
          SOME value => value
        | NONE =>
            let
              val value = initial owner
            in
              set (owner, value);
              value
            end
    in
      {peekFn = peek, getFn = get, setFn = set, clrFn = fn owner => replace (owner, [])}
    end

  fun newFlag holderOf =
    let
      val {peekFn, setFn, clrFn, ...} = newProp (holderOf, ignore)
    in
      {getFn = isSome o peekFn,
       setFn = fn (owner, raised) => if raised then setFn (owner, ()) else clrFn owner}
    end
end
