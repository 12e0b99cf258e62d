(* The Gregorian calendar, extended backwards. Days are counted from 1 January 1970, and months
   from zero. *)
structure Calendar =
struct
  fun isLeap year = year mod 4 = 0 andalso (year mod 100 <> 0 orelse year mod 400 = 0)

  fun monthLength (year, month) =
    if month = 1 then (if isLeap year then 29 else 28)
    else if month = 3 orelse month = 5 orelse month = 8 orelse month = 10 then 30
    else 31

  fun leapYearsBefore year = (year - 1) div 4 - (year - 1) div 100 + (year - 1) div 400
  fun yearStart year = 365 * (year - 1970) + leapYearsBefore year - leapYearsBefore 1970

  fun daysBeforeMonth (year, month) =
    foldl op + 0 (List.tabulate (month, fn earlier => monthLength (year, earlier)))

  fun toDays {year, month, day} = yearStart year + daysBeforeMonth (year, month) + day - 1

  fun fromDays days =
    let
      fun findYear guess =
        if yearStart guess > days then findYear (guess - 1)
        else if yearStart (guess + 1) <= days then findYear (guess + 1)
        else guess
      val year = findYear (1970 + floor (real days / 365.2425))
      fun findMonth (month, rest) =
        if rest < monthLength (year, month) then {year = year, month = month, day = rest + 1}
        else findMonth (month + 1, rest - monthLength (year, month))
    in
      findMonth (0, days - yearStart year)
    end

  (* Sunday is zero. *)
  fun weekday days = (days + 4) mod 7
end
