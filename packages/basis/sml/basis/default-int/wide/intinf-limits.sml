structure IntLimits =
struct
  val isNarrow = false
  val precision : int option = NONE
  val minInt : int option = NONE
  val maxInt : int option = NONE
end
