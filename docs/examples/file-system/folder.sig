signature FOLDER =
sig
  type t
  val fromList : Entry.t list -> t
  val size : t -> int
  val lines : t -> string list
end
