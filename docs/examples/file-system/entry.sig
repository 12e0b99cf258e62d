signature ENTRY =
sig
  type t
  val file : string * int -> t
  val folder : string * Folder.t -> t
  val compare : t * t -> order
  val size : t -> int
  val lines : t -> string list
end
