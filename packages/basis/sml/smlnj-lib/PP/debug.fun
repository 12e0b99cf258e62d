(* A stream that logs each operation, and the state that it leaves. *)
functor PPDebugFn (PP : PP_DUMPING_STREAM) :
sig
  include PP_STREAM
  val debugStrm : TextIO.outstream ref
end =
struct
  open PP

  val debugStrm = ref TextIO.stdErr

  fun log (name, stream) = (TextIO.output (!debugStrm, name ^ ": "); dump (!debugStrm, stream))
  fun logged (name, operation) stream = (operation stream; log (name, stream))
  fun loggedWith (name, operation) stream argument = (operation stream argument; log (name, stream))

  val flushStream = logged ("flushStream", flushStream)
  val closeStream = logged ("closeStream", closeStream)
  val openHBox = logged ("openHBox", openHBox)
  val openVBox = loggedWith ("openVBox", openVBox)
  val openHVBox = loggedWith ("openHVBox", openHVBox)
  val openHOVBox = loggedWith ("openHOVBox", openHOVBox)
  val openBox = loggedWith ("openBox", openBox)
  val closeBox = logged ("closeBox", closeBox)
  val token = loggedWith ("token", token)
  val string = loggedWith ("string", string)
  val popStyle = logged ("popStyle", popStyle)
  val break = loggedWith ("break", break)
  val space = loggedWith ("space", space)
  val cut = logged ("cut", cut)
  val newline = logged ("newline", newline)
  val nbSpace = loggedWith ("nbSpace", nbSpace)
  val control = loggedWith ("control", control)

  fun pushStyle (stream, style) = (PP.pushStyle (stream, style); log ("pushStyle", stream))
end
