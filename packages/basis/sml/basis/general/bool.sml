structure Bool : BOOL =
struct
  datatype bool = datatype bool

  val not = not

  fun toString true = "true"
    | toString false = "false"

  fun scan getc source =
    Scan.keyword [("true", true), ("false", false)] getc (StringCvt.skipWS getc source)

  fun fromString text = StringCvt.scanString scan text
end
