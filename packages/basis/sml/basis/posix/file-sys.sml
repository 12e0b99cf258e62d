structure PosixFileSys : POSIX_FILE_SYS =
struct
  open PosixTypes Descriptor OSFileSys

  val check = System.check

  fun fdToWord file = SysWord.fromInt (number file)
  fun wordToFD w = DESCRIPTOR (SysWord.toIntX w)
  fun fdToIOD file = file
  fun iodToFD file = SOME file

  val opendir = openDir
  val readdir = readDir
  val rewinddir = rewindDir
  val closedir = closeDir
  val chdir = chDir
  val getcwd = getDir
  val unlink = remove
  val rmdir = rmDir
  val readlink = readLink

  structure S =
  struct
    structure Bits = BitFlags (val mask = 0xFFF)
    open Bits
    type mode = flags

    val isuid = fromInt 0x800
    val isgid = fromInt 0x400
    val irwxu = fromInt 0x1C0
    val irusr = fromInt 0x100
    val iwusr = fromInt 0x80
    val ixusr = fromInt 0x40
    val irwxg = fromInt 0x38
    val irgrp = fromInt 0x20
    val iwgrp = fromInt 0x10
    val ixgrp = fromInt 0x8
    val irwxo = fromInt 0x7
    val iroth = fromInt 0x4
    val iwoth = fromInt 0x2
    val ixoth = fromInt 0x1
  end

  structure O = OpenFlags

  fun modeFlag O_RDONLY = Flag.readOnly
    | modeFlag O_WRONLY = Flag.writeOnly
    | modeFlag O_RDWR = Flag.readWrite

  fun openf (path, mode, flags) = openFile (path, modeFlag mode + O.toInt flags, 0)

  fun createf (path, mode, flags, permissions) =
    openFile (path, modeFlag mode + O.toInt flags + Flag.create, S.toInt permissions)

  fun creat (path, permissions) = createf (path, O_WRONLY, O.trunc, permissions)
  fun umask mask = S.fromInt (Primitive.path_setMask (S.toInt mask))
  fun link {old, new} = check (Primitive.path_link (old, new))
  fun symlink {old, new} = check (Primitive.path_symlink (old, new))
  fun mkdir (path, permissions) = check (Primitive.path_makeFolder (path, S.toInt permissions))

  datatype dev = DEVICE of LargeInt.int
  fun wordToDev w = DEVICE (SysWord.toLargeInt w)
  fun devToWord (DEVICE n) = SysWord.fromLargeInt n

  datatype ino = INODE of LargeInt.int
  fun wordToIno w = INODE (SysWord.toLargeInt w)
  fun inoToWord (INODE n) = SysWord.fromLargeInt n

  structure ST =
  struct
    open FileStatus

    fun mode status = S.fromInt (modeBits status)
    fun ino status = INODE (inode status)
    fun dev status = DEVICE (device status)
    fun uid status = UID (owner status)
    fun gid status = GID (group status)
  end

  val stat = FileStatus.stat
  val lstat = FileStatus.lstat
  val fstat = status

  fun chmod (path, permissions) = check (Primitive.path_setMode (path, S.toInt permissions))
  fun fchmod (file, permissions) = check (Primitive.file_setMode (number file, S.toInt permissions))
  fun chown (path, UID owner, GID group) = check (Primitive.path_setOwner (path, owner, group))

  fun fchown (file, UID owner, GID group) =
    check (Primitive.file_setOwner (number file, owner, group))

  fun utime (path, NONE) = setTime (path, NONE)
    | utime (path, SOME {actime, modtime}) =
        check (Primitive.path_setTimes (path, Time.toReal actime, Time.toReal modtime))

  fun ftruncate (file, length) = check (Primitive.file_truncate (number file, length))

  fun mkfifo (path, permissions) = check (Primitive.path_makeFifo (path, S.toInt permissions))

  fun pathconf (path, name) = (ignore (stat path); Utility.configured (stdin, name, [path]))
  fun fpathconf (file, name) = Utility.configured (file, name, ["/dev/fd/0"])
end
