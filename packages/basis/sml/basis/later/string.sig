signature STRING_2015 =
sig
  include STRING

  val rev : string -> string
  val implodeRev : char list -> string
  val concatWithMap : string -> ('a -> string) -> 'a list -> string
end
