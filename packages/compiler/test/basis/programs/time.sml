(* Time, Date and Timer. *)
val time = Time.fmt 9
val () = table "fmt" string (fn (n, x) => Time.fmt n (Time.fromReal x))
  [(0, 1.8), (3, ~0.0126), (11, 1.5), (~1, 0.0), (0, Real.posInf)]
val () = scans "scan" time Time.scan ["1.5s", " ~.25", "+3.", "0.0000000019", "."]
val () = table "toSeconds" large (Time.toSeconds o Time.fromMilliseconds) [1999, ~1999]
val () = check "arithmetic" time (fn () => Time.- (Time.fromMicroseconds 1, Time.fromSeconds 1))

val stamp = Date.fmt "%Y-%m-%d %X %a %j"
fun at (year, month, day, hour) offset =
  Date.date {year = year, month = month, day = day, hour = hour, minute = 0, second = 0,
             offset = offset}
val utc = SOME Time.zeroTime
val () = table "fromTimeUniv" stamp (Date.fromTimeUniv o Time.fromSeconds)
  [0, ~1, 951782400, 4107542400, ~62135596800, 100000000000000000000]
val () = table "normalised" stamp (fn fields => at fields utc)
  [(1900, Date.Feb, 29, 0), (2000, Date.Jan, ~365, ~1), (2023, Date.Dec, 31, 24)]
val () = table "offsets" (fn d => stamp d ^ " " ^ Time.toString (valOf (Date.offset d)) ^ " "
  ^ Time.toString (Date.toTime d))
  (fn hours => at (1970, Date.Jan, 1, 0) (SOME (Time.fromSeconds (3600 * hours)))) [5, ~5, 26]
val () = table "weeks" (Date.fmt "%U %W %w %I%p %c %x %q%")
  (fn day => at (2023, Date.Jan, day, 12 * day) utc) [0, 1, 7]
val () = scans "Date.scan" Date.toString Date.scan
  [" Mon Jan  5 01:02:03 1970!", "Mon Jan 05 01:02:03 70", "Mon Foo 05 01:02:03 1970",
   "Mon Feb 31 01:02:03 1970"]

fun inZone zone =
  (MLton.ProcEnv.setenv {name = "TZ", value = zone};
   let
     val summer = Date.fromTimeLocal (Time.fromSeconds 1688212800)
     val winter = at (2023, Date.Jan, 1, 0) NONE
   in
     say zone (String.concatWith " " [stamp summer, option bool (Date.isDst summer),
       Time.toString (Date.toTime summer), option bool (Date.isDst winter),
       Time.toString (Date.toTime winter)])
   end)
val () = app inZone ["America/New_York", "Asia/Kolkata", "XYZ+4"]

val (wall, started, cpu) = (Timer.startRealTimer (), Time.now (), Timer.startCPUTimer ())
val nap = Time.fromMilliseconds 5
val () = OS.Process.sleep nap
val () = check "clocks advance" (list bool) (fn () =>
  [Time.>= (Timer.checkRealTimer wall, nap), Time.> (Time.now (), started),
   Time.<= (#usr (Timer.checkCPUTimer cpu), #usr (Timer.checkCPUTimer (Timer.totalCPUTimer ())))])
