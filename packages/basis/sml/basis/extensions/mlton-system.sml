signature MLTON_EXN =
sig
  val addExnMessager : (exn -> string option) -> unit
  val history : exn -> string list
  val defaultTopLevelHandler : exn -> 'a
  val topLevelHandler : exn -> 'a
end

structure MLtonExn : MLTON_EXN =
struct
  val messagers : (exn -> string option) list ref = ref []

  fun describe ([], raised) = Errors.describe raised
    | describe (messager :: others, raised) =
        case messager raised of
          SOME message => message
        | NONE => describe (others, raised)

  fun addExnMessager messager =
    (messagers := messager :: !messagers;
     Primitive.program_describeExceptions (fn raised => describe (!messagers, raised)))

  fun history (_ : exn) : string list = []

  fun topLevelHandler raised =
    let
      val message = "uncaught exception " ^ exnMessage raised ^ "\n"
    in
      ignore (Descriptor.write (Descriptor.stderr, message));
      OS.Process.exit OS.Process.failure
    end

  val defaultTopLevelHandler = topLevelHandler
end

structure PlatformNames =
struct
  fun lookUp names text =
    let
      fun lower name = String.map Char.toLower name
    in
      Option.map #1 (List.find (fn (_, name) => lower name = lower text) names)
    end

  fun nameIn names wanted = #2 (valOf (List.find (fn (value, _) => value = wanted) names))
  fun describe which = Primitive.process_describe which before ignore (Primitive.error_take ())
end

structure MLtonPlatform =
struct
  structure Arch =
  struct
    datatype t =
        Alpha
      | AMD64
      | ARM
      | ARM64
      | HPPA
      | IA64
      | LoongArch64
      | m68k
      | MIPS
      | PowerPC
      | PowerPC64
      | RISCV
      | S390
      | Sparc
      | Wasm32
      | X86

    local
      val names =
        [(Alpha, "Alpha"),
         (AMD64, "AMD64"),
         (ARM, "ARM"),
         (ARM64, "ARM64"),
         (HPPA, "HPPA"),
         (IA64, "IA64"),
         (LoongArch64, "LoongArch64"),
         (m68k, "m68k"),
         (MIPS, "MIPS"),
         (PowerPC, "PowerPC"),
         (PowerPC64, "PowerPC64"),
         (RISCV, "RISCV"),
         (S390, "S390"),
         (Sparc, "Sparc"),
         (Wasm32, "Wasm32"),
         (X86, "X86")]
    in
      fun fromString text = PlatformNames.lookUp names text
      fun toString arch = PlatformNames.nameIn names arch
    end

    val host =
      case PlatformNames.describe "arch" of
        "x64" => AMD64
      | "ia32" => X86
      | "loong64" => LoongArch64
      | "mipsel" => MIPS
      | "ppc" => PowerPC
      | "ppc64" => PowerPC64
      | "riscv64" => RISCV
      | "s390x" => S390
      | other => getOpt (fromString other, Wasm32)
  end

  structure OS =
  struct
    datatype t =
        AIX
      | Cygwin
      | Darwin
      | FreeBSD
      | Hurd
      | HPUX
      | Linux
      | MinGW
      | NetBSD
      | OpenBSD
      | Solaris
      | WASI

    local
      val names =
        [(AIX, "AIX"),
         (Cygwin, "Cygwin"),
         (Darwin, "Darwin"),
         (FreeBSD, "FreeBSD"),
         (Hurd, "Hurd"),
         (HPUX, "HPUX"),
         (Linux, "Linux"),
         (MinGW, "MinGW"),
         (NetBSD, "NetBSD"),
         (OpenBSD, "OpenBSD"),
         (Solaris, "Solaris"),
         (WASI, "WASI")]
    in
      fun fromString text = PlatformNames.lookUp names text
      fun toString system = PlatformNames.nameIn names system
    end

    val host =
      case PlatformNames.describe "sysname" of
        "Windows_NT" => MinGW
      | "SunOS" => Solaris
      | other => getOpt (fromString other, WASI)
  end
end

structure MLtonRusage =
struct
  type t = {utime : Time.time, stime : Time.time}

  fun measureGC (_ : bool) = ()

  fun rusage () =
    let
      val {usr, sys} = Timer.checkCPUTimer (Timer.totalCPUTimer ())
      val {cutime, cstime, ...} = Posix.ProcEnv.times ()
      val unknown = {utime = Time.zeroTime, stime = Time.zeroTime}
    in
      {self = {utime = usr, stime = sys}, gc = unknown, children = {utime = cutime, stime = cstime}}
    end
end
