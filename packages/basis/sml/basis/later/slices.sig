signature MONO_VECTOR_SLICE_2018 =
sig
  include MONO_VECTOR_SLICE

  val triml : int -> slice -> slice
  val trimr : int -> slice -> slice
  val splitAt : slice * int -> slice * slice
  val getVec : slice * int -> (vector * slice) option
end
