(* Paths are Unix paths on every system. *)
structure OSPath : OS_PATH =
struct
  exception Path
  exception InvalidArc

  val parentArc = ".."
  val currentArc = "."

  fun isSlash c = c = #"/"
  fun isAbsolute path = String.isPrefix "/" path
  fun isRelative path = not (isAbsolute path)
  fun isRoot path = path = "/"
  fun validVolume {isAbs = _ : bool, vol} = vol = ""
  fun getVolume _ = ""
  fun fromUnixPath path = path
  fun toUnixPath path = path

  fun arcsOf "" = []
    | arcsOf path =
        if isAbsolute path then tl (String.fields isSlash path) else String.fields isSlash path

  fun fromString path = {isAbs = isAbsolute path, vol = "", arcs = arcsOf path}

  fun checkArc arc = if String.isSubstring "/" arc then raise InvalidArc else ()
  fun join (isAbs, arcs) = (if isAbs then "/" else "") ^ String.concatWith "/" arcs

  fun toString {isAbs = false, arcs = "" :: _, ...} = raise Path
    | toString {isAbs, vol, arcs} =
        if vol <> "" then raise Path else (app checkArc arcs; join (isAbs, arcs))

  (* An empty arc at the end of the first list is dropped. *)
  fun appendArcs (front, back) =
    case rev front of
      "" :: earlier => List.revAppend (earlier, back)
    | _ => front @ back

  fun concat (front, back) =
    if isAbsolute back then raise Path
    else join (isAbsolute front, appendArcs (arcsOf front, arcsOf back))

  fun splitDirFile path =
    case rev (arcsOf path) of
      [] => {dir = "", file = ""}
    | last :: earlier => {dir = join (isAbsolute path, rev earlier), file = last}

  fun joinDirFile {dir, file} =
    (checkArc file; join (isAbsolute dir, appendArcs (arcsOf dir, [file])))

  fun dir path = #dir (splitDirFile path)
  fun file path = #file (splitDirFile path)

  fun getParent "/" = "/"
    | getParent path =
        case splitDirFile path of
          {file = "", ...} => path ^ parentArc
        | {file = ".", ...} => path ^ "."
        | {file = "..", ...} => path ^ "/.."
        | {dir = "", ...} => currentArc
        | {dir, ...} => dir

  fun splitBaseExt path =
    case rev (String.fields (fn c => c = #".") (file path)) of
      [_] => {base = path, ext = NONE}
    | [_, ""] => {base = path, ext = NONE}
    | "" :: _ => {base = path, ext = NONE}
    | ext :: _ => {base = substring (path, 0, size path - size ext - 1), ext = SOME ext}
    | [] => {base = path, ext = NONE}

  fun joinBaseExt {base, ext} =
    case getOpt (ext, "") of
      "" => base
    | ext => base ^ "." ^ ext

  fun base path = #base (splitBaseExt path)
  fun ext path = #ext (splitBaseExt path)

  fun canonicalArcs path =
    let
      fun add ("", kept) = kept
        | add (".", kept) = kept
        | add ("..", []) = if isAbsolute path then [] else [parentArc]
        | add ("..", kept as last :: earlier) = if last = parentArc then last :: kept else earlier
        | add (arc, kept) = arc :: kept
    in
      rev (foldl add [] (arcsOf path))
    end

  fun orCurrent "" = currentArc
    | orCurrent path = path

  fun mkCanonical path = orCurrent (join (isAbsolute path, canonicalArcs path))
  fun isCanonical path = path = mkCanonical path

  fun mkAbsolute {path, relativeTo} =
    if isRelative relativeTo then raise Path
    else if isAbsolute path then path
    else mkCanonical (concat (relativeTo, path))

  fun mkRelative {path, relativeTo} =
    let
      fun route (from as x :: xs, to as y :: ys) =
            if x = y then route (xs, ys) else climb (from, to)
        | route (from, to) = climb (from, to)
      and climb ([], "" :: rest) = currentArc :: "" :: rest
        | climb (from, to) = map (fn _ => parentArc) from @ to
      val target = if isRoot path then [] else arcsOf path
    in
      if isRelative relativeTo then raise Path
      else if isRelative path then path
      else orCurrent (join (false, route (canonicalArcs relativeTo, target)))
    end
end
