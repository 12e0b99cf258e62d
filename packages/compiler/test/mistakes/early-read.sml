structure rec Report :> sig val title : string end = struct
  fun heading () = "Totals for " ^ Shop.name
  val title = heading ()
end
and Shop :> sig val name : string end = struct val name = "the corner shop" end
