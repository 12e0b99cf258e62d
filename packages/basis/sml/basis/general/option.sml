structure Option : OPTION =
struct
  datatype option = datatype option
  exception Option = Option

  val getOpt = getOpt
  val isSome = isSome
  val valOf = valOf

  fun filter keep value = if keep value then SOME value else NONE

  fun join (SOME inner) = inner
    | join NONE = NONE

  fun app f (SOME value) = f value
    | app _ NONE = ()

  fun map f (SOME value) = SOME (f value)
    | map _ NONE = NONE

  fun mapPartial f (SOME value) = f value
    | mapPartial _ NONE = NONE

  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end
