structure StringToken : PP_TOKEN =
struct
  type token = string
  type style = unit

  fun string (text : token) = text
  fun style (_ : token) = ()
  val size = String.size
end

structure PlainStream =
  PPStreamFn
    (structure Token = StringToken
     structure Device = PlainDevice)

structure TextPP :
sig
  include PP_STREAM where type token = string
  val openOutstream : {dst : TextIO.outstream, wid : int} -> stream
  val openBuffer : {dst : CharBuffer.buf, wid : int} -> stream
end =
struct
  open PlainStream
  fun openOutstream request = openStream (TextDevice.onStream request)
  fun openBuffer request = openStream (TextDevice.onBuffer request)
end

structure TextIOPP :
sig
  include PP_STREAM where type token = string
  val openOut : {dst : TextIO.outstream, wid : int} -> stream
end =
struct
  open TextPP
  val openOut = openOutstream
end

structure CharBufferPP :
sig
  include PP_STREAM where type token = string
  val openBuf : {dst : CharBuffer.buf, wid : int} -> stream
end =
struct
  open TextPP
  val openBuf = openBuffer
end

structure ANSITermPP :
sig
  structure Tok :
  sig
    include PP_TOKEN where type style = ANSITermDev.style
    val token : ANSITermDev.style * string -> token
  end

  include PP_STREAM
    where type device = ANSITermDev.device
    where type style = ANSITermDev.style
    where type token = Tok.token

  val openOut : {dst : TextIO.outstream, wid : int} -> stream
end =
struct
  structure Tok =
  struct
    type style = ANSITermDev.style
    datatype token = Token of style * string

    val token = Token
    fun style (Token (look, _)) = look
    fun string (Token (_, text)) = text
    fun size item = String.size (string item)
  end

  structure Stream =
    PPStreamFn
      (structure Token = Tok
       structure Device = ANSITermDev)
  open Stream

  fun openOut request = openStream (ANSITermDev.openDev request)
end
