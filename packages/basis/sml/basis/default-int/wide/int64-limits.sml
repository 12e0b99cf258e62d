structure IntLimits =
struct
  val isNarrow = false
  val precision = SOME 64
  val minInt = SOME ~9223372036854775808
  val maxInt = SOME 9223372036854775807
end
