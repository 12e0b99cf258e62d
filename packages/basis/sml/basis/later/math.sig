signature MATH_2022 =
sig
  include MATH

  val tau : real
end
