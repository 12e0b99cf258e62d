signature POSIX_SYS_DB =
sig
  eqtype uid
  eqtype gid

  structure Passwd :
  sig
    type passwd

    val name : passwd -> string
    val uid : passwd -> uid
    val gid : passwd -> gid
    val home : passwd -> string
    val shell : passwd -> string
  end

  structure Group :
  sig
    type group

    val name : group -> string
    val gid : group -> gid
    val members : group -> string list
  end

  val getgrgid : gid -> Group.group
  val getgrnam : string -> Group.group
  val getpwuid : uid -> Passwd.passwd
  val getpwnam : string -> Passwd.passwd
end

(* The local users and groups, as the two files of a Unix system list them. *)
structure PosixSysDB : POSIX_SYS_DB =
struct
  open PosixTypes

  fun text index fields = List.nth (fields, index) handle Subscript => ""
  fun number index fields = getOpt (IntInf.fromString (text index fields), ~1)

  structure Passwd =
  struct
    datatype passwd = PASSWD of string list

    fun name (PASSWD fields) = text 0 fields
    fun uid (PASSWD fields) = UID (number 2 fields)
    fun gid (PASSWD fields) = GID (number 3 fields)
    fun home (PASSWD fields) = text 5 fields
    fun shell (PASSWD fields) = text 6 fields
  end

  structure Group =
  struct
    datatype group = GROUP of string list

    fun name (GROUP fields) = text 0 fields
    fun gid (GROUP fields) = GID (number 2 fields)
    fun members (GROUP fields) = String.tokens (fn c => c = #",") (text 3 fields)
  end

  fun search (path, entry) key wanted =
    let
      val stream = TextIO.openIn path handle IO.Io {cause, ...} => raise cause
      val lines = String.tokens (fn c => c = #"\n") (TextIO.inputAll stream)
      val entries = map (entry o String.fields (fn c => c = #":")) lines
    in
      TextIO.closeIn stream;
      case List.find (fn candidate => key candidate = wanted) entries of
        SOME found => found
      | NONE => System.fail (System.named "noent")
    end

  val users = ("/etc/passwd", Passwd.PASSWD)
  val groups = ("/etc/group", Group.GROUP)

  fun getgrgid id = search groups Group.gid id
  fun getgrnam name = search groups Group.name name
  fun getpwuid id = search users Passwd.uid id
  fun getpwnam name = search users Passwd.name name
end
