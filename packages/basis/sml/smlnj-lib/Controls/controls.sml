signature CONTROLS =
sig
  type priority = int list
  type 'a control
  type 'a value_cvt = {tyName : string, fromString : string -> 'a option, toString : 'a -> string}

  exception ValueSyntax of {tyName : string, ctlName : string, value : string}

  val control :
    {name : string, pri : priority, obscurity : int, help : string, ctl : 'a ref} -> 'a control
  val genControl :
    {name : string, pri : priority, obscurity : int, help : string, default : 'a} -> 'a control
  val stringControl : 'a value_cvt -> 'a control -> string control

  val name : 'a control -> string
  val help : 'a control -> string
  val info : 'a control -> {priority : priority, obscurity : int, help : string}
  val compare : 'a control * 'a control -> order

  val get : 'a control -> 'a
  val set : 'a control * 'a -> unit

  (* Each checks or reads a value now, and gives a function that stores it. *)
  val set' : 'a control * 'a -> unit -> unit
  val save'restore : 'a control -> unit -> unit

  val mkOptionFlag :
    {ctl : bool control, short : string, long : string option} -> unit GetOpt.opt_descr
  val mkOptionReqArg :
    {ctl : string control, arg : string, short : string, long : string option}
    -> unit GetOpt.opt_descr
  val mkOption :
    {ctl : string control, arg : string, default : string, short : string, long : string option}
    -> unit GetOpt.opt_descr
end

structure Controls :> CONTROLS =
struct
  type priority = int list
  type 'a value_cvt = {tyName : string, fromString : string -> 'a option, toString : 'a -> string}

  type 'a control =
    {name : string,
     info : {priority : priority, obscurity : int, help : string},
     get : unit -> 'a,
     prepare : 'a -> unit -> unit,
     save : unit -> unit -> unit}

  exception ValueSyntax of {tyName : string, ctlName : string, value : string}

  fun control {name, pri, obscurity, help, ctl} : 'a control =
    let
      fun prepare value () = ctl := value
    in
      {name = name,
       info = {priority = pri, obscurity = obscurity, help = help},
       get = fn () => !ctl,
       prepare = prepare,
       save = fn () => prepare (!ctl)}
    end

  fun genControl {name, pri, obscurity, help, default} =
    control {name = name, pri = pri, obscurity = obscurity, help = help, ctl = ref default}

  fun stringControl {tyName, fromString, toString} ({name, info, get, prepare, save} : 'a control) =
    let
      fun read text =
        case fromString text of
          SOME value => value
        | NONE => raise ValueSyntax {tyName = tyName, ctlName = name, value = text}
    in
      {name = name, info = info, get = toString o get, prepare = prepare o read, save = save}
    end

  fun name (control : 'a control) = #name control
  fun info (control : 'a control) = #info control
  fun help control = #help (info control)
  fun compare (a, b) = List.collate Int.compare (#priority (info a), #priority (info b))

  fun get (control : 'a control) = #get control ()
  fun set' (control : 'a control, value) = #prepare control value
  fun set request = set' request ()
  fun save'restore (control : 'a control) = #save control ()

  fun option (control, short, long, action) =
    {short = short,
     long =
       case long of
         SOME name => [name]
       | NONE => [],
     desc = action,
     help = help control}

  fun mkOptionFlag {ctl, short, long} = option (ctl, short, long, GetOpt.NoArg (set' (ctl, true)))

  fun mkOptionReqArg {ctl, arg, short, long} =
    option (ctl, short, long, GetOpt.ReqArg (fn text => set (ctl, text), arg))

  fun mkOption {ctl, arg, default, short, long} =
    option (ctl, short, long, GetOpt.OptArg (fn text => set (ctl, getOpt (text, default)), arg))
end
