signature UNIVERSAL =
sig
  type universal
  type 'a tag

  val tag : unit -> 'a tag
  val tagInject : 'a tag -> 'a -> universal
  val tagIs : 'a tag -> universal -> bool
  val tagProject : 'a tag -> universal -> 'a
end

(* Each tag is a new exception. *)
structure Universal :> UNIVERSAL =
struct
  type universal = exn
  type 'a tag = {inject : 'a -> exn, project : exn -> 'a option}

  fun 'a tag () =
    let
      exception Tagged of 'a
    in
      {inject = Tagged, project = fn Tagged value => SOME value | _ => NONE}
    end

  fun tagInject ({inject, ...} : 'a tag) = inject
  fun tagIs ({project, ...} : 'a tag) tagged = isSome (project tagged)

  fun tagProject ({project, ...} : 'a tag) tagged =
    case project tagged of
      SOME value => value
    | NONE => raise Match
end
