(* The graphic renditions of ECMA-48, section 8.3.117. *)
structure ANSITerm :
sig
  datatype color = Black | Red | Green | Yellow | Blue | Magenta | Cyan | White | Default

  datatype style =
      FG of color
    | BG of color
    | BF
    | DIM
    | NORMAL
    | UL
    | UL_OFF
    | BLINK
    | BLINK_OFF
    | REV
    | REV_OFF
    | INVIS
    | INVIS_OFF
    | RESET

  val toString : style list -> string
  val setStyle : TextIO.outstream * style list -> unit
end =
struct
  datatype color = Black | Red | Green | Yellow | Blue | Magenta | Cyan | White | Default

  datatype style =
      FG of color
    | BG of color
    | BF
    | DIM
    | NORMAL
    | UL
    | UL_OFF
    | BLINK
    | BLINK_OFF
    | REV
    | REV_OFF
    | INVIS
    | INVIS_OFF
    | RESET

  val colorCode =
    fn Black => 0
     | Red => 1
     | Green => 2
     | Yellow => 3
     | Blue => 4
     | Magenta => 5
     | Cyan => 6
     | White => 7
     | Default => 9

  val styleCode =
    fn FG color => 30 + colorCode color
     | BG color => 40 + colorCode color
     | BF => 1
     | DIM => 2
     | NORMAL => 22
     | UL => 4
     | UL_OFF => 24
     | BLINK => 5
     | BLINK_OFF => 25
     | REV => 7
     | REV_OFF => 27
     | INVIS => 8
     | INVIS_OFF => 28
     | RESET => 0

  fun toString [] = toString [RESET]
    | toString styles =
        "\027[" ^ String.concatWith ";" (map (Int.toString o styleCode) styles) ^ "m"

  fun setStyle (stream, styles) = TextIO.output (stream, toString styles)
end
