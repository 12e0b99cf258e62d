structure OSFileSys : OS_FILE_SYS =
struct
  val check = System.check

  (* `unread` is NONE once the stream is closed. *)
  datatype dirstream = DIRECTORY of {path : string, unread : string list option ref}

  fun entries path = System.toList (check (Primitive.path_entries path))
  fun fullPath path = check (Primitive.path_resolve (if path = "" then "." else path))

  fun openDir path =
    let
      val unread = ref (SOME (entries path))
    in
      DIRECTORY {path = fullPath path, unread = unread}
    end

  fun readDir (DIRECTORY {unread, ...}) =
    case !unread of
      SOME (entry :: rest) => (unread := SOME rest; SOME entry)
    | SOME [] => NONE
    | NONE => System.fail (System.named "badf")

  fun rewindDir (DIRECTORY {path, unread}) =
    if isSome (!unread) then unread := SOME (entries path) else System.fail (System.named "badf")

  fun closeDir (DIRECTORY {unread, ...}) = unread := NONE

  fun chDir path = check (Primitive.path_enter path)
  fun getDir () = check (Primitive.path_current ())
  fun mkDir path = check (Primitive.path_makeFolder (path, 0x1FF))
  fun rmDir path = check (Primitive.path_removeFolder path)
  fun isDir path = FileStatus.isDir (FileStatus.stat path)
  fun isLink path = FileStatus.isLink (FileStatus.lstat path)
  fun readLink path = check (Primitive.path_readLink path)

  fun realPath path =
    if OSPath.isAbsolute path then fullPath path
    else OSPath.mkRelative {path = fullPath path, relativeTo = fullPath "."}

  fun modTime path = FileStatus.mtime (FileStatus.stat path)
  fun fileSize path = FileStatus.size (FileStatus.stat path)

  fun setTime (path, time) =
    let
      val seconds =
        Time.toReal
          (case time of
             SOME given => given
           | NONE => Time.now ())
    in
      check (Primitive.path_setTimes (path, seconds, seconds))
    end

  fun remove path = check (Primitive.path_unlink path)
  fun rename {old, new} = check (Primitive.path_rename (old, new))

  datatype access_mode = A_READ | A_WRITE | A_EXEC

  fun access (path, modes) =
    let
      fun bit (mode, value) = if List.exists (fn m => m = mode) modes then value else 0
    in
      check (Primitive.path_access (path, bit (A_READ, 4) + bit (A_WRITE, 2) + bit (A_EXEC, 1)))
    end

  fun tmpName () =
    check (Primitive.path_makeTemporary (Primitive.path_temporaryFolder () ^ "/file", ""))

  datatype file_id = FILE_ID of {device : LargeInt.int, inode : LargeInt.int}

  fun fileId path =
    let
      val status = FileStatus.stat path
    in
      FILE_ID {device = FileStatus.device status, inode = FileStatus.inode status}
    end

  fun hash (FILE_ID {device, inode}) = Primitive.word_fromIntInf (device * 65599 + inode)

  fun compare (FILE_ID a, FILE_ID b) =
    List.collate IntInf.compare ([#device a, #inode a], [#device b, #inode b])
end
