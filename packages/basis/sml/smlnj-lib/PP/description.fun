signature PP_DESC =
sig
  structure PPS : PP_STREAM

  type pp_desc

  val hBox : pp_desc list -> pp_desc
  val vBox : PPS.indent * pp_desc list -> pp_desc
  val hvBox : PPS.indent * pp_desc list -> pp_desc
  val hovBox : PPS.indent * pp_desc list -> pp_desc
  val box : PPS.indent * pp_desc list -> pp_desc
  val token : PPS.token -> pp_desc
  val string : string -> pp_desc
  val style : PPS.style * pp_desc list -> pp_desc
  val break : {nsp : int, offset : int} -> pp_desc
  val space : int -> pp_desc
  val cut : pp_desc
  val newline : pp_desc
  val nbSpace : int -> pp_desc
  val control : (PPS.device -> unit) -> pp_desc

  val description : PPS.stream * pp_desc -> unit
end

functor PPDescFn (S : PP_STREAM) : PP_DESC =
struct
  structure PPS = S

  datatype pp_desc = Description of S.stream -> unit

  fun description (stream, Description print) = print stream
  fun command operation argument = Description (fn stream => operation stream argument)

  fun between (enter, leave) parts =
    Description (fn stream =>
      (enter stream; app (fn part => description (stream, part)) parts; leave stream))

  fun boxed openBox (indent, parts) = between (fn stream => openBox stream indent, S.closeBox) parts

  fun hBox parts = between (S.openHBox, S.closeBox) parts
  val vBox = boxed S.openVBox
  val hvBox = boxed S.openHVBox
  val hovBox = boxed S.openHOVBox
  val box = boxed S.openBox
  fun style (look, parts) = between (fn stream => S.pushStyle (stream, look), S.popStyle) parts

  val token = command S.token
  val string = command S.string
  val break = command S.break
  val space = command S.space
  val nbSpace = command S.nbSpace
  val control = command S.control
  val cut = Description S.cut
  val newline = Description S.newline
end
