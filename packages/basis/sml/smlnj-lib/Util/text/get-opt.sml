signature GET_OPT =
sig
  datatype 'a arg_order =
      RequireOrder
    | Permute
    | ReturnInOrder of string -> 'a

  datatype 'a arg_descr =
      NoArg of unit -> 'a
    | ReqArg of (string -> 'a) * string
    | OptArg of (string option -> 'a) * string

  type 'a opt_descr = {short : string, long : string list, desc : 'a arg_descr, help : string}

  val usageInfo : {header : string, options : 'a opt_descr list} -> string
  val getOpt :
    {argOrder : 'a arg_order, options : 'a opt_descr list, errFn : string -> unit}
    -> string list
    -> 'a list * string list
end

structure GetOpt : GET_OPT =
struct
  datatype 'a arg_order =
      RequireOrder
    | Permute
    | ReturnInOrder of string -> 'a

  datatype 'a arg_descr =
      NoArg of unit -> 'a
    | ReqArg of (string -> 'a) * string
    | OptArg of (string option -> 'a) * string

  type 'a opt_descr = {short : string, long : string list, desc : 'a arg_descr, help : string}

  fun columns ({short, long, desc, help} : 'a opt_descr) =
    let
      val (afterShort, afterLong) =
        case desc of
          NoArg _ => ("", "")
        | ReqArg (_, name) => (" " ^ name, "=" ^ name)
        | OptArg (_, name) => ("[" ^ name ^ "]", "[=" ^ name ^ "]")
    in
      (String.concatWith ", " (map (fn c => "-" ^ str c ^ afterShort) (explode short)),
       String.concatWith ", " (map (fn name => "--" ^ name ^ afterLong) long),
       help)
    end

  fun usageInfo {header, options} =
    let
      val rows = map columns options
      fun widest column = foldl (fn (row, width) => Int.max (size (column row), width)) 0 rows
      fun cell column row = "  " ^ StringCvt.padRight #" " (widest column) (column row)
      fun line (row as (_, _, help)) =
        let
          val lead = cell #1 row ^ cell #2 row ^ "  "
        in
          lead
          ^ String.concatWith (StringCvt.padRight #" " (size lead + 1) "\n")
              (String.fields (fn c => c = #"\n") help)
        end
    in
      concat (map (fn text => text ^ "\n") (header :: map line rows))
    end

  fun getOpt {argOrder, options : 'a opt_descr list, errFn} arguments =
    let
      val results = ref []
      val others = ref []
      fun emit result = results := result :: !results
      fun operand text =
        case argOrder of
          ReturnInOrder wrap => emit (wrap text)
        | _ => others := text :: !others
      fun complain words = errFn (concat words) : unit

      (* Each of these handles one option, and gives the arguments that are left. *)
      fun apply (_, NoArg f, NONE, rest) = (emit (f ()); rest)
        | apply (name, NoArg _, SOME _, rest) =
            (complain ["option `", name, "' does not allow an argument"]; rest)
        | apply (_, OptArg (f, _), attached, rest) = (emit (f attached); rest)
        | apply (_, ReqArg (f, _), SOME value, rest) = (emit (f value); rest)
        | apply (_, ReqArg (f, _), NONE, value :: rest) = (emit (f value); rest)
        | apply (name, ReqArg (_, wanted), NONE, []) =
            (complain ["option `", name, "' requires an argument ", wanted]; [])

      fun choose (name, [], _, rest) = (complain ["unrecognized option `", name, "'"]; rest)
        | choose (name, [only : 'a opt_descr], attached, rest) =
            apply (name, #desc only, attached, rest)
        | choose (name, several, _, rest) =
            (complain
               [usageInfo
                  {header = "option `" ^ name ^ "' is ambiguous; could be one of:",
                   options = several}];
             rest)

      (* A long name may be cut short, so long as it stays unambiguous. *)
      fun longOption (text, rest) =
        let
          val (front, back) =
            Substring.splitl (fn c => c <> #"=") (Substring.extract (text, 2, NONE))
          val name = Substring.string front
          fun having test = List.filter (List.exists test o #long) options
          val exact = having (fn long => long = name)
          val attached = Option.map (Substring.string o #2) (Substring.getc back)
        in
          choose
            ("--" ^ name,
             if null exact then having (String.isPrefix name) else exact,
             attached,
             rest)
        end

      fun shortOptions ([], rest) = rest
        | shortOptions (letter :: more, rest) =
            let
              val name = "-" ^ str letter
              val matches = List.filter (fn {short, ...} => Char.contains short letter) options
            in
              case matches of
                [{desc = ReqArg _, ...}] => choose (name, matches, attachedText more, rest)
              | [{desc = OptArg _, ...}] => choose (name, matches, attachedText more, rest)
              | _ => shortOptions (more, choose (name, matches, NONE, rest))
            end
      and attachedText letters = if null letters then NONE else SOME (implode letters)

      fun loop [] = ()
        | loop ("--" :: rest) =
            app operand
              (case argOrder of
                 ReturnInOrder _ => "--" :: rest
               | _ => rest)
        | loop (text :: rest) =
            if String.isPrefix "--" text then loop (longOption (text, rest))
            else if String.isPrefix "-" text andalso text <> "-" then
              loop (shortOptions (tl (explode text), rest))
            else
              case argOrder of
                RequireOrder => app operand (text :: rest)
              | _ => (operand text; loop rest)
    in
      loop arguments;
      (rev (!results), rev (!others))
    end
end
