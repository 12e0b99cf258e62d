structure SMLofNJ =
struct
  structure SysInfo =
  struct
    exception UNKNOWN
    datatype os_kind = BEOS | MACOS | OS2 | UNIX | WIN32

    local
      open MLtonPlatform
    in
      fun getHostArch () = Arch.toString Arch.host
      fun getOSName () = OS.toString OS.host
      fun getOSKind () = if OS.host = OS.MinGW then WIN32 else UNIX
    end
  end

  structure Internals = struct structure GC = struct fun messages (_ : bool) = () end end

  val exnHistory = MLtonExn.history
  val getCmdName = CommandLine.name
  val getArgs = CommandLine.arguments
  fun getAllArgs () = getCmdName () :: getArgs ()
end
