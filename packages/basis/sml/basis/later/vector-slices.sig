signature VECTOR_SLICE_2018 =
sig
  include VECTOR_SLICE

  val triml : int -> 'a slice -> 'a slice
  val trimr : int -> 'a slice -> 'a slice
  val splitAt : 'a slice * int -> 'a slice * 'a slice
  val getVec : 'a slice * int -> ('a vector * 'a slice) option
end

signature MONO_VECTOR_SLICE_2018 =
sig
  include MONO_VECTOR_SLICE

  val triml : int -> slice -> slice
  val trimr : int -> slice -> slice
  val splitAt : slice * int -> slice * slice
  val getVec : slice * int -> (vector * slice) option
end
