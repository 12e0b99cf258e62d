structure JSONStreamPrinter = JSONStreamOutputFn (TextIO)

structure JSONBufferPrinter =
  JSONStreamOutputFn
    (type outstream = CharBuffer.buf
     val output = CharBuffer.addVec)

structure JSONPrinter =
struct
  fun print' options json =
    let
      val printer = JSONStreamPrinter.new' options
    in
      JSONStreamPrinter.value (printer, json);
      JSONStreamPrinter.close printer
    end

  fun print (stream, json) = print' {strm = stream, pretty = false} json
  val sizeOfValue = JSONStreamPrinter.sizeOfValue
end
