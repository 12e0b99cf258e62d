signature CONTROL_UTIL =
sig
  structure Cvt :
  sig
    val int : int Controls.value_cvt
    val bool : bool Controls.value_cvt
    val real : real Controls.value_cvt
    val string : string Controls.value_cvt
    val stringList : string list Controls.value_cvt
  end

  structure EnvName : sig val toUpper : string -> string -> string end
end

structure ControlUtil : CONTROL_UTIL =
struct
  structure Cvt =
  struct
    fun readBool text =
      case String.map Char.toLower text of
        "yes" => SOME true
      | "no" => SOME false
      | other => Bool.fromString other

    val int = {tyName = "int", fromString = Int.fromString, toString = Int.toString}
    val bool = {tyName = "bool", fromString = readBool, toString = Bool.toString}
    val real = {tyName = "real", fromString = Real.fromString, toString = Real.toString}
    val string = {tyName = "string", fromString = SOME, toString = fn text : string => text}

    val stringList =
      {tyName = "string list",
       fromString = SOME o String.fields (fn c => c = #","),
       toString = String.concatWith ","}
  end

  structure EnvName =
  struct
    fun toUpper prefix name = prefix ^ String.map (fn #"-" => #"_" | c => Char.toUpper c) name
  end
end
