(* OS, Posix and CommandLine, in an empty folder. *)
structure F = OS.FileSys and P = OS.Path and PF = Posix.FileSys and PIO = Posix.IO
fun error f = (ignore (f ()); "nothing") handle OS.SysErr (_, SOME e) => OS.errorName e
fun write (path, text) = let val s = TextIO.openOut path in TextIO.output (s, text);
TextIO.closeOut s end
fun read path = let val s = TextIO.openIn path in TextIO.inputAll s before TextIO.closeIn s end
fun entries stream = case F.readDir stream of SOME name => name :: entries stream | NONE => []

val paths = ["", "/", "a/", "/a", "a/./b/../../..", "/../a//b.c.d", ".x", "a.b/c."]
val () = table "arcs" (list string o #arcs) P.fromString paths
val () = table "mkCanonical" string P.mkCanonical paths
val () = table "getParent" string P.getParent paths
val () = table "splitDirFile"
  (fn {dir, file} => pair (string, string) (dir, file)) P.splitDirFile paths
val () = table "ext" (option string) P.ext paths
val () = table "mkRelative" string (fn path => P.mkRelative {path = path, relativeTo = "/a/c"})
  ["/", "/a/b/", "/a/c", "x"]
val () = table "concat" string P.concat [("a/", "b"), ("", "b"), ("/", "b"), ("a", "/b")]
val () = table "toString" string (fn arcs => P.toString {isAbs = false, vol = "", arcs = arcs})
  [["a", ""], ["", "a"], ["a/b"]]

val home = F.getDir ()
val accented = "caf\195\169 \255"
val () = (F.mkDir "inner"; F.chDir "inner"; write (accented, "text");
          PF.symlink {old = accented, new = "link"})
val () = check "chDir" string (fn () => P.mkRelative {path = F.getDir (), relativeTo = home})
val () = check "realPath" string (fn () => F.realPath "../inner/link")
val () = check "kinds" (list bool) (fn () =>
  [F.isLink "link", F.isDir "link", F.isDir "..", F.fileId "link" = F.fileId accented,
   F.access ("link", [F.A_READ]), F.access ("link", [F.A_EXEC]), F.access ("absent", [])])
val () = check "setTime" Time.toString
  (fn () => (F.setTime ("link", SOME (Time.fromMilliseconds 86400500)); F.modTime "link"))
val () = check "system" (list bool) (fn () =>
  map (OS.Process.isSuccess o OS.Process.system) ["cat link > copy", "exit 3"])
val () = check "status" bool (fn () => Posix.Process.fromStatus (OS.Process.system "exit 3") =
  Posix.Process.W_EXITSTATUS 0w3)
val () = (F.chDir ".."; F.rename {old = "inner/copy", new = "copy"}; say "copy" (read "copy"))
val folder = F.openDir "inner"
val () = check "readDir" (list string) (fn () => ListMergeSort.sort String.> (entries folder))
val () = check "rewindDir" int (fn () => (F.rewindDir folder; length (entries folder)))
val () = table "errors" (fn s => s) error
  [fn () => F.rmDir "inner", fn () => F.mkDir "inner", fn () => F.remove "absent",
   fn () => F.chDir "copy",
   fn () => ignore (F.readLink "copy"), fn () => ignore (F.fileSize "a\000b"),
   fn () => (F.closeDir folder; ignore (F.readDir folder)), fn () => PF.mkfifo ("copy", PF.S.irwxu)]
val () = check "error names" (list bool) (fn () =>
  [OS.syserror "noent" = SOME Posix.Error.noent, OS.syserror "nonsense" = NONE,
   Posix.Error.errorName Posix.Error.toobig = "toobig",
   Posix.Error.fromWord (Posix.Error.toWord Posix.Error.io) = Posix.Error.io])
val () = say "message" (exnMessage ((ignore (read "absent"); Empty) handle e => e))
val () = check "tmpName" bool
  (fn () => let val name = F.tmpName () in F.fileSize name = 0 before F.remove name end)

fun put (file, text) = ignore (PIO.writeVec (file, Word8VectorSlice.full (Byte.stringToBytes text)))
fun get (file, count) = Byte.bytesToString (PIO.readVec (file, count))
val _ = PF.umask PF.S.irwxg
val file = PF.createf ("raw", PF.O_RDWR, PF.O.excl, PF.S.flags [PF.S.irusr, PF.S.iwusr, PF.S.irgrp])
val twin = PIO.dup file
val () = (put (file, "hello"); put (twin, " world"); ignore (PIO.lseek (twin, ~5, PIO.SEEK_END));
          PIO.close twin)
val () = check "shared position" string (fn () => get (file, 3))
val () = check "ftruncate" Position.toString
  (fn () => (PF.ftruncate (file, 4); PF.ST.size (PF.fstat file)))
val () = check "mode" SysWord.toString (fn () => PF.S.toWord (PF.ST.mode (PF.stat "raw")))
val () = check "descriptor" (list bool) (fn () =>
  [OS.IO.kind (PF.fdToIOD file) = OS.IO.Kind.file, #2 (PIO.getfl file) = PIO.O_RDWR,
   Posix.ProcEnv.isatty file,
   PF.ST.uid (PF.fstat file) = Posix.ProcEnv.geteuid ()])
val () = check "poll" (list bool) (fn () =>
  map OS.IO.isIn (OS.IO.poll ([OS.IO.pollIn (valOf (OS.IO.pollDesc (PF.fdToIOD file)))], NONE)))
val () = table "descriptor errors" (fn s => s) error
  [fn () => PIO.close twin, fn () => ignore (PIO.lseek (file, ~1, PIO.SEEK_SET)),
   fn () => ignore (PF.createf ("raw", PF.O_RDWR, PF.O.excl, PF.S.irwxu))]
val (console, log) = (PIO.dup PF.stdout, PF.creat ("log", PF.S.irwxu))
val () = (PIO.dup2 {old = log, new = PF.stdout}; print "into a file";
          PIO.dup2 {old = console, new = PF.stdout})
val () = say "dup2" (read "log")
val () = check "flags" (list bool) (fn () =>
  let open PF.S in [allSet (irusr, irwxu), allSet (irwxu, irusr), anySet (irgrp, irwxu),
                    clear (irusr, irwxu) = flags [iwusr, ixusr]] end)

val () = MLton.ProcEnv.setenv {name = "KNOT_WORD", value = "caf\195\169"}
val () = table "getEnv" (option string) OS.Process.getEnv ["KNOT_WORD", "KNOT_UNSET", "toString"]
val () = check "environ" bool
  (fn () => List.exists (String.isPrefix "KNOT_WORD=") (Posix.ProcEnv.environ ()))
val () = check "uname" (list string) (fn () => map #1 (Posix.ProcEnv.uname ()))
val () = check "root" SysWord.toString
  (fn () => Posix.ProcEnv.uidToWord (Posix.SysDB.Passwd.uid (Posix.SysDB.getpwnam "root")))
val () = check "arguments" (list string) CommandLine.arguments
