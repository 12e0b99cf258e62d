(* Each function looks for a name in a list of folders, unless the name is absolute. *)
signature PATH_UTIL =
sig
  val existsFile : (string -> bool) -> string list -> string -> string option
  val allFiles : (string -> bool) -> string list -> string -> string list
  val findFile : string list -> string -> string option
  val findFiles : string list -> string -> string list
  val findExe : string list -> string -> string option
end

structure PathUtil : PATH_UTIL =
struct
  fun candidates (folders, name) =
    if OS.Path.isAbsolute name then [name]
    else map (fn folder => OS.Path.concat (folder, name)) folders

  fun existsFile test folders name = List.find test (candidates (folders, name))
  fun allFiles test folders name = List.filter test (candidates (folders, name))

  fun permits modes path = OS.FileSys.access (path, modes) handle OS.SysErr _ => false
  fun findFile folders = existsFile (permits []) folders
  fun findFiles folders = allFiles (permits []) folders
  fun findExe folders = existsFile (permits [OS.FileSys.A_EXEC]) folders
end
