functor Math (Precision : PRECISION) : MATH_2022 =
struct
  open Precision

  val pi = narrow 3.141592653589793
  val tau = narrow 6.283185307179586
  val e = narrow 2.718281828459045

  fun sqrt x = rounded (Primitive.real_sqrt (widen x))
  fun sin x = narrow (Primitive.real_sin (widen x))
  fun cos x = narrow (Primitive.real_cos (widen x))
  fun tan x = narrow (Primitive.real_tan (widen x))
  fun asin x = narrow (Primitive.real_asin (widen x))
  fun acos x = narrow (Primitive.real_acos (widen x))
  fun atan x = narrow (Primitive.real_atan (widen x))
  fun atan2 (y, x) = narrow (Primitive.real_atan2 (widen y, widen x))
  fun exp x = narrow (Primitive.real_exp (widen x))
  fun pow (x, y) = narrow (Primitive.real_pow (widen x, widen y))
  fun ln x = narrow (Primitive.real_ln (widen x))
  fun log10 x = narrow (Primitive.real_log10 (widen x))
  fun sinh x = narrow (Primitive.real_sinh (widen x))
  fun cosh x = narrow (Primitive.real_cosh (widen x))
  fun tanh x = narrow (Primitive.real_tanh (widen x))
end
