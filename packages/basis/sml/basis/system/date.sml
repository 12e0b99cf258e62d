structure Date :> DATE =
struct
  datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec

  exception Date

  (* `month` and `weekday` are indices of the lists below. *)
  type date =
    {year : int,
     month : int,
     day : int,
     hour : int,
     minute : int,
     second : int,
     weekday : int,
     offset : Time.time option,
     isDst : bool option}

  val weekdays =
    [(Sun, "Sunday"),
     (Mon, "Monday"),
     (Tue, "Tuesday"),
     (Wed, "Wednesday"),
     (Thu, "Thursday"),
     (Fri, "Friday"),
     (Sat, "Saturday")]

  val months =
    [(Jan, "January"),
     (Feb, "February"),
     (Mar, "March"),
     (Apr, "April"),
     (May, "May"),
     (Jun, "June"),
     (Jul, "July"),
     (Aug, "August"),
     (Sep, "September"),
     (Oct, "October"),
     (Nov, "November"),
     (Dec, "December")]

  fun indexWhere test entries =
    let
      fun search (_, []) = NONE
        | search (index, entry :: rest) =
            if test entry then SOME index else search (index + 1, rest)
    in
      search (0, entries)
    end

  fun year (date : date) = #year date
  fun month (date : date) = #1 (List.nth (months, #month date))
  fun day (date : date) = #day date
  fun hour (date : date) = #hour date
  fun minute (date : date) = #minute date
  fun second (date : date) = #second date
  fun weekDay (date : date) = #1 (List.nth (weekdays, #weekday date))
  fun yearDay (date : date) = Calendar.daysBeforeMonth (#year date, #month date) + #day date - 1
  fun offset (date : date) = #offset date
  fun isDst (date : date) = #isDst date

  (* A reading is what a clock on the wall shows, in seconds since it showed the start of 1970. *)
  val large = Primitive.intinf_fromInt

  fun reading (year, month, day, hour, minute, second) =
    let
      val days = large (Calendar.toDays {year = year, month = month, day = 1}) + large day - 1
    in
      ((days * 24 + large hour) * 60 + large minute) * 60 + large second
    end
    handle Overflow => raise Date

  fun readingOf ({year, month, day, hour, minute, second, ...} : date) =
    reading (year, month, day, hour, minute, second)

  fun fromReading (seconds : LargeInt.int, offset, isDst) : date =
    let
      val days = Primitive.intinf_toInt (seconds div 86400)
      val ofDay = Primitive.intinf_toInt (seconds mod 86400)
      val {year, month, day} = Calendar.fromDays days
    in
      {year = year,
       month = month,
       day = day,
       weekday = Calendar.weekday days,
       hour = ofDay div 3600,
       minute = ofDay div 60 mod 60,
       second = ofDay mod 60,
       offset = offset,
       isDst = isDst}
    end
    handle Overflow => raise Date

  fun westOfUniversal instant = large (Primitive.zone_offset instant)

  (* When local clocks show a reading. If they show it twice, `isDst` may tell which time is meant.
     One that they skip is read as if they had not yet been put forward. *)
  fun localInstant (seconds, isDst) =
    let
      val early = seconds + westOfUniversal (seconds - 86400)
      val late = seconds + westOfUniversal (seconds + 86400)
      fun shows instant = instant - westOfUniversal instant = seconds
      fun isMeant instant = isDst = SOME (Primitive.zone_isDaylight instant)
    in
      if not (shows late) orelse shows early andalso (isMeant early orelse not (isMeant late)) then
        early
      else late
    end

  fun instantOf time = Time.toNanoseconds time div 1000000000

  fun date {year, month, day, hour, minute, second, offset} =
    let
      val index = valOf (indexWhere (fn (candidate, _) => candidate = month) months)
      val seconds = reading (year, index, day, hour, minute, second)
    in
      case offset of
        NONE =>
          let
            val isDst = Primitive.zone_isDaylight (localInstant (seconds, NONE))
          in
            fromReading (seconds, NONE, SOME isDst)
          end
      | SOME west =>
          let
            val wholeDays = Primitive.intinf_quot (Time.toSeconds west, 86400) * 86400
            val reduced = Time.- (west, Time.fromSeconds wholeDays)
          in
            fromReading (seconds + wholeDays, SOME reduced, NONE)
          end
    end

  fun localOffset () = Time.fromSeconds (westOfUniversal (instantOf (Time.now ())))
  fun fromTimeUniv time = fromReading (instantOf time, SOME Time.zeroTime, SOME false)

  fun fromTimeLocal time =
    let
      val instant = instantOf time
      val isDst = Primitive.zone_isDaylight instant
    in
      fromReading (instant - westOfUniversal instant, NONE, SOME isDst)
    end

  fun toTime date =
    case offset date of
      SOME west => Time.+ (Time.fromSeconds (readingOf date), west)
    | NONE => Time.fromSeconds (localInstant (readingOf date, isDst date))

  fun compare (a, b) =
    let
      fun fields (d : date) = [#year d, #month d, #day d, #hour d, #minute d, #second d]
    in
      List.collate Int.compare (fields a, fields b)
    end

  fun abbreviate name = substring (name, 0, 3)
  fun padded width n = StringCvt.padLeft #"0" width (Int.toString n)

  fun isValid ({year, month, day, hour, minute, second, ...} : date) =
    1 <= day
    andalso day <= Calendar.monthLength (year, month)
    andalso hour < 24
    andalso minute < 60
    andalso second < 62

  fun zoneName date =
    case offset date of
      NONE => Primitive.zone_name (instantOf (toTime date))
    | SOME west => if west = Time.zeroTime then "UTC" else ""

  (* The directives of C's `strftime`, in the C locale. *)
  fun directive (date : date) letter =
    let
      val weekdayName = #2 (List.nth (weekdays, #weekday date))
      val monthName = #2 (List.nth (months, #month date))
      fun weekStartingOn first = padded 2 ((yearDay date + 7 - (#weekday date - first) mod 7) div 7)
    in
      case letter of
        #"a" => abbreviate weekdayName
      | #"A" => weekdayName
      | #"b" => abbreviate monthName
      | #"B" => monthName
      | #"c" => fmt ("%a %b " ^ StringCvt.padLeft #" " 2 (Int.toString (day date)) ^ " %X %Y") date
      | #"d" => padded 2 (day date)
      | #"H" => padded 2 (hour date)
      | #"I" => padded 2 ((hour date + 11) mod 12 + 1)
      | #"j" => padded 3 (yearDay date + 1)
      | #"m" => padded 2 (#month date + 1)
      | #"M" => padded 2 (minute date)
      | #"p" => if hour date < 12 then "AM" else "PM"
      | #"S" => padded 2 (second date)
      | #"U" => weekStartingOn 0
      | #"w" => Int.toString (#weekday date)
      | #"W" => weekStartingOn 1
      | #"x" => fmt "%m/%d/%y" date
      | #"X" => fmt "%H:%M:%S" date
      | #"y" => padded 2 (year date mod 100)
      | #"Y" => (if year date < 0 then "-" else "") ^ Int.toString (abs (year date))
      | #"Z" => zoneName date
      | other => str other
    end

  and fmt format date =
    let
      fun expand (#"%" :: letter :: rest, text) = expand (rest, text ^ directive date letter)
        | expand (c :: rest, text) = expand (rest, text ^ str c)
        | expand ([], text) = text
    in
      if isValid date then expand (explode format, "") else raise Date
    end

  fun toString date = fmt "%a %b %d %H:%M:%S %Y" date

  fun scan getc source =
    let
      exception Malformed
      val rest = ref (StringCvt.skipWS getc source)

      fun take scanner =
        case scanner getc (!rest) of
          SOME (value, after) => (rest := after; value)
        | NONE => raise Malformed
      fun skip text =
        case Scan.literal text getc (!rest) of
          SOME after => (rest := after; true)
        | NONE => false
      fun expect text = if skip text then () else raise Malformed
      fun name entries =
        case indexWhere (fn (_, full) => skip (abbreviate full)) entries of
          SOME index => index
        | NONE => raise Malformed
      fun number width = take (Scan.digits {base = 10, least = width, most = width})
    in
      let
        val weekday = name weekdays before expect " "
        val month = name months before expect " "
        val day = number (if skip " " then 1 else 2) before expect " "
        val hour = number 2 before expect ":"
        val minute = number 2 before expect ":"
        val second = number 2 before expect " "
        val year = number 4
      in
        SOME
          ({year = year,
            month = month,
            day = day,
            hour = hour,
            minute = minute,
            second = second,
            weekday = weekday,
            offset = NONE,
            isDst = NONE},
           !rest)
      end
      handle Malformed => NONE
    end

  fun fromString text = StringCvt.scanString scan text
end
