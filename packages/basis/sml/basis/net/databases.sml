(* The files of /etc that list hosts, protocols and services: see hosts(5) and its kin. *)
structure NetFiles =
struct
  (* The words of each line. A file that cannot be read lists nothing. *)
  fun rows path =
    let
      val stream = TextIO.openIn path
      val text = TextIO.inputAll stream before TextIO.closeIn stream
      fun words line = String.tokens Char.isSpace (hd (String.fields (fn c => c = #"#") line))
    in
      map words (String.tokens (fn c => c = #"\n") text)
    end
    handle IO.Io _ => []

  fun find (path, parse) isWanted = List.find isWanted (List.mapPartial parse (rows path))
  fun isAmong (name : string, names) = List.exists (fn other => other = name) names
end

structure NetTypes =
struct
  datatype addr_family = Unix | Inet | Inet6 | Unspecified

  (* In the usual notation, with four decimal numbers. *)
  datatype in_addr = HOST of string
end

structure NetHostDB : NET_HOST_DB =
struct
  open NetTypes

  datatype entry = ENTRY of {name : string, aliases : string list, addrs : in_addr list}

  fun name (ENTRY entry) = #name entry
  fun aliases (ENTRY entry) = #aliases entry
  fun addrs (ENTRY entry) = #addrs entry
  fun addr entry = hd (addrs entry)
  fun addrType (_ : entry) = Inet
  fun toString (HOST text) = text

  (* A number as C writes it: decimal, octal after 0, or hexadecimal after 0x. *)
  fun scanNumber getc source =
    case getc source of
      SOME (#"0", rest) =>
        (case getc rest of
           SOME (#"x", _) => IntInf.scan StringCvt.HEX getc source
         | SOME (#"X", _) => IntInf.scan StringCvt.HEX getc source
         | _ => IntInf.scan StringCvt.OCT getc source)
    | SOME (c, _) => if Char.isDigit c then IntInf.scan StringCvt.DEC getc source else NONE
    | NONE => NONE

  (* Each part is a byte, but the last, which fills the bytes that are left. *)
  fun assemble (bytes, last : IntInf.int) =
    let
      fun spread (0, rest, low) = if rest = 0 then SOME low else NONE
        | spread (count, rest : IntInf.int, low) =
            spread (count - 1, rest div 256, rest mod 256 :: low)
      fun address low = HOST (String.concatWith "." (map IntInf.toString (rev bytes @ low)))
    in
      if List.all (fn byte => byte < 256) bytes then
        Option.map address (spread (4 - length bytes, last, []))
      else NONE
    end

  fun scan getc source =
    let
      fun nextPart rest =
        case getc rest of
          SOME (#".", more) => scanNumber getc more
        | _ => NONE
      fun parts earlier (number, rest) =
        case if length earlier < 3 then nextPart rest else NONE of
          SOME next => parts (number :: earlier) next
        | NONE => Option.map (fn address => (address, rest)) (assemble (earlier, number))
    in
      Option.mapPartial (parts []) (scanNumber getc (StringCvt.skipWS getc source))
    end

  fun fromString text = StringCvt.scanString scan text

  fun parse (address :: name :: aliases) =
        if String.isSubstring ":" address then NONE
        else SOME (ENTRY {name = name, aliases = aliases, addrs = [HOST address]})
    | parse _ = NONE

  fun listed isWanted = NetFiles.find ("/etc/hosts", parse) isWanted

  (* Node's resolver tells no canonical name and no aliases, so those come from the file. *)
  fun getByName wanted =
    case map HOST (System.toList (System.check (Primitive.resolver_addresses wanted))) of
      [] => NONE
    | found =>
        case listed (fn entry => NetFiles.isAmong (wanted, name entry :: aliases entry)) of
          SOME entry => SOME (ENTRY {name = name entry, aliases = aliases entry, addrs = found})
        | NONE => SOME (ENTRY {name = wanted, aliases = [], addrs = found})

  fun getByAddr address =
    case listed (fn entry => addr entry = address) of
      SOME entry => SOME entry
    | NONE =>
        case System.check (Primitive.resolver_name (toString address)) of
          "" => NONE
        | found => SOME (ENTRY {name = found, aliases = [], addrs = [address]})

  fun getHostName () = System.check (Primitive.process_describe "nodename")
end

structure NetProtDB :> NET_PROT_DB =
struct
  type entry = {name : string, aliases : string list, protocol : int}

  fun name (entry : entry) = #name entry
  fun aliases (entry : entry) = #aliases entry
  fun protocol (entry : entry) = #protocol entry

  fun parse (name :: number :: aliases) =
        Option.map (fn protocol => {name = name, aliases = aliases, protocol = protocol})
          (Int.fromString number)
    | parse _ = NONE

  fun find isWanted = NetFiles.find ("/etc/protocols", parse) isWanted
  fun getByName wanted = find (fn entry => NetFiles.isAmong (wanted, name entry :: aliases entry))
  fun getByNumber wanted = find (fn entry => protocol entry = wanted)
end

structure NetServDB :> NET_SERV_DB =
struct
  type entry = {name : string, aliases : string list, port : int, protocol : string}

  fun name (entry : entry) = #name entry
  fun aliases (entry : entry) = #aliases entry
  fun port (entry : entry) = #port entry
  fun protocol (entry : entry) = #protocol entry

  fun parse (name :: place :: aliases) =
        (case (Int.fromString place, String.fields (fn c => c = #"/") place) of
           (SOME port, [_, protocol]) =>
             SOME {name = name, aliases = aliases, port = port, protocol = protocol}
         | _ => NONE)
    | parse _ = NONE

  fun find (over, isWanted) =
    NetFiles.find ("/etc/services", parse) (fn entry =>
      isWanted entry andalso getOpt (over, protocol entry) = protocol entry)

  fun getByName (wanted, over) =
    find (over, fn entry => NetFiles.isAmong (wanted, name entry :: aliases entry))

  fun getByPort (wanted, over) = find (over, fn entry => port entry = wanted)
end
