signature CONTROL_SET =
sig
  type 'a control = 'a Controls.control
  type ('a, 'b) control_set

  val new : unit -> ('a, 'b) control_set
  val member : ('a, 'b) control_set * Atom.atom -> bool
  val find : ('a, 'b) control_set * Atom.atom -> {ctl : 'a control, info : 'b} option
  val insert : ('a, 'b) control_set * 'a control * 'b -> unit
  val remove : ('a, 'b) control_set * Atom.atom -> unit
  val infoOf : ('a, 'b) control_set -> 'a control -> 'b option

  (* By priority. The second lists only those of less than the given obscurity. *)
  val listControls : ('a, 'b) control_set -> {ctl : 'a control, info : 'b} list
  val listControls' : ('a, 'b) control_set * int -> {ctl : 'a control, info : 'b} list

  val app : ({ctl : 'a control, info : 'b} -> unit) -> ('a, 'b) control_set -> unit
  val stringControls : 'a Controls.value_cvt -> ('a, 'b) control_set -> (string, 'b) control_set
end

structure ControlSet :> CONTROL_SET =
struct
  type 'a control = 'a Controls.control
  type ('a, 'b) control_set = {ctl : 'a control, info : 'b} AtomMap.map ref

  fun keyOf control = Atom.atom (Controls.name control)

  fun new () = ref AtomMap.empty
  fun find (set, name) = AtomMap.find (!set, name)
  fun member request = isSome (find request)
  fun infoOf (set : ('a, 'b) control_set) control = Option.map #info (find (set, keyOf control))

  fun insert (set, control, info) =
    set := AtomMap.insert (!set, keyOf control, {ctl = control, info = info})

  fun remove (set, name) =
    Option.app (fn (rest, _) => set := rest) (AtomMap.findAndRemove (!set, name))

  fun listControls (set : ('a, 'b) control_set) =
    ListMergeSort.sort (fn (a, b) => Controls.compare (#ctl a, #ctl b) = GREATER)
      (AtomMap.listItems (!set))

  fun listControls' (set, level) =
    List.filter (fn {ctl, info = _} => #obscurity (Controls.info ctl) < level) (listControls set)

  fun app f set = List.app f (listControls set)

  fun stringControls converter set =
    ref
      (AtomMap.map (fn {ctl, info} => {ctl = Controls.stringControl converter ctl, info = info})
         (!set))
end
