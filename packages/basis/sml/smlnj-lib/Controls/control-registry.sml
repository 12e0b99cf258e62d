signature CONTROL_REGISTRY =
sig
  type registry
  type control_info = {envName : string option}

  datatype registry_tree =
    RTree of
      {path : string list,
       help : string,
       ctls : {ctl : string Controls.control, info : control_info} list,
       subregs : registry_tree list}

  val new : {help : string} -> registry
  val register : registry -> {ctl : string Controls.control, envName : string option} -> unit
  val registerSet :
    registry
    -> {ctls : (string, 'a) ControlSet.control_set, mkEnvName : string -> string option}
    -> unit
  val nest :
    registry
    -> {prefix : string option, pri : Controls.priority, obscurity : int, reg : registry}
    -> unit

  val control : registry -> string list -> string Controls.control option

  (* Sets each control whose environment variable is set. *)
  val init : registry -> unit

  (* Given an obscurity, leaves out whatever has as much or more. *)
  val controls : registry * int option -> registry_tree
end

structure ControlRegistry :> CONTROL_REGISTRY =
struct
  type control_info = {envName : string option}

  datatype registry =
    Registry of
      {help : string, own : (string, control_info) ControlSet.control_set, nested : child list ref}
  withtype child =
    {prefix : string option, pri : Controls.priority, obscurity : int, reg : registry}

  datatype registry_tree =
    RTree of
      {path : string list,
       help : string,
       ctls : {ctl : string Controls.control, info : control_info} list,
       subregs : registry_tree list}

  fun new {help} = Registry {help = help, own = ControlSet.new (), nested = ref []}
  fun nest (Registry {nested, ...}) child = nested := child :: !nested

  fun register (Registry {own, ...}) {ctl, envName} =
    ControlSet.insert (own, ctl, {envName = envName})

  fun registerSet registry {ctls, mkEnvName} =
    ControlSet.app
      (fn {ctl, info = _} => register registry {ctl = ctl, envName = mkEnvName (Controls.name ctl)})
      ctls

  (* The controls of a child with no prefix are found as if they were its parent's. *)
  fun control _ [] = NONE
    | control (Registry {own, nested, ...}) (path as name :: rest) =
        let
          fun inChild ({prefix = NONE, reg, ...} : child, NONE) = control reg path
            | inChild ({prefix = SOME prefix, reg, ...}, NONE) =
                if prefix = name then control reg rest else NONE
            | inChild (_, found) = found
          val here = if null rest then ControlSet.find (own, Atom.atom name) else NONE
        in
          foldl inChild (Option.map #ctl here) (!nested)
        end

  fun init (Registry {own, nested, ...}) =
    let
      fun read {ctl, info = {envName}} =
        Option.app (fn text => Controls.set (ctl, text))
          (Option.mapPartial OS.Process.getEnv envName)
    in
      ControlSet.app read own;
      app (init o #reg) (!nested)
    end

  fun controls (root, limit) =
    let
      val level = getOpt (limit, Int32.toInt (valOf Int32.maxInt))
      fun shown nested = List.filter (fn child : child => #obscurity child < level) (rev (!nested))
      fun comesAfter (a : child, b : child) = List.collate Int.compare (#pri a, #pri b) = GREATER

      fun tree (path, Registry {help, own, nested}) =
        RTree
          {path = path,
           help = help,
           ctls = ControlSet.listControls' (own, level),
           subregs = map (subtree path) (ListMergeSort.sort comesAfter (shown nested))}

      and subtree path ({prefix = SOME name, reg, ...} : child) = tree (path @ [name], reg)
        | subtree path {reg, ...} = tree (path, reg)
    in
      tree ([], root)
    end
end
