signature LIST_FORMAT =
sig
  val fmt : {init : string, sep : string, final : string, fmt : 'a -> string} -> 'a list -> string
  val listToString : ('a -> string) -> 'a list -> string
  val scan :
    {init : string,
     sep : string,
     final : string,
     scan : (char, 'b) StringCvt.reader -> ('a, 'b) StringCvt.reader}
    -> (char, 'b) StringCvt.reader
    -> ('a list, 'b) StringCvt.reader
end

structure ListFormat : LIST_FORMAT =
struct
  fun fmt {init, sep, final, fmt = show} items =
    init ^ String.concatWith sep (map show items) ^ final

  fun listToString show items = fmt {init = "[", sep = ",", final = "]", fmt = show} items

  fun scan {init, sep, final, scan = scanItem} getc source =
    let
      fun next (c, source) =
        case Option.mapPartial getc source of
          SOME (found, rest) => if found = c then SOME rest else NONE
        | NONE => NONE
      fun after "" source = SOME source
        | after text source = CharVector.foldl next (SOME (StringCvt.skipWS getc source)) text
      fun item source = scanItem getc (StringCvt.skipWS getc source)
      fun finish (items, source) = Option.map (fn rest => (rev items, rest)) (after final source)
      fun continue (items, source, SOME (found, rest)) =
            continue (found :: items, rest, Option.mapPartial item (after sep rest))
        | continue (items, source, NONE) = finish (items, source)
    in
      Option.mapPartial (fn start => continue ([], start, item start)) (after init source)
    end
end
