structure IntLimits =
struct
  val isNarrow = true
  val precision = SOME 32
  val minInt = SOME ~2147483648
  val maxInt = SOME 2147483647
end
