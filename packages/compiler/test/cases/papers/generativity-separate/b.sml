structure B :> SIGB = struct
  type u = bool
  fun g x = (A.show x = "3", x)
end
val stray = B.g (* rejected *)
