functor IntervalSetFn (D : INTERVAL_DOMAIN) :> INTERVAL_SET where type D.point = D.point =
struct
  structure D = D

  type item = D.point
  type interval = item * item

  (* Closed intervals in ascending order, with a gap between any two. *)
  type set = interval list

  fun below points = D.compare points = LESS
  fun same points = D.compare points = EQUAL

  val empty = []
  val universe = [(D.minPt, D.maxPt)]
  fun singleton item = [(item, item)]
  fun interval (low, high) = if below (high, low) then raise Domain else [(low, high)]

  (* Adds an interval to a reversed set, none of whose intervals starts later. *)
  fun extend (next, []) = [next]
    | extend (next as (low, high), reversed as (lastLow, lastHigh) :: earlier) =
        if below (lastHigh, low) andalso not (D.isSucc (lastHigh, low)) then next :: reversed
        else if below (lastHigh, high) then (lastLow, high) :: earlier
        else reversed

  fun union (first, second) =
    let
      fun merge ([], rest, reversed) = rev (List.foldl extend reversed rest)
        | merge (rest, [], reversed) = merge ([], rest, reversed)
        | merge (xs as (x : interval) :: moreXs, ys as (y : interval) :: moreYs, reversed) =
            if below (#1 x, #1 y) then merge (moreXs, ys, extend (x, reversed))
            else merge (xs, moreYs, extend (y, reversed))
    in
      merge (first, second, [])
    end

  fun complement set =
    let
      fun gapsFrom (start, [], gaps) = rev ((start, D.maxPt) :: gaps)
        | gapsFrom (start, (low, high) :: rest, gaps) =
            let
              val gaps = if below (start, low) then (start, D.pred low) :: gaps else gaps
            in
              if same (high, D.maxPt) then rev gaps else gapsFrom (D.succ high, rest, gaps)
            end
    in
      gapsFrom (D.minPt, set, [])
    end

  fun difference (first, second) = complement (union (complement first, second))
  fun intersect (first, second) = difference (first, complement second)

  fun addInt (set, bounds) = union (set, interval bounds)
  fun addInt' (bounds, set) = addInt (set, bounds)
  fun add (set, item) = addInt (set, (item, item))
  fun add' (item, set) = add (set, item)

  fun fromList items =
    rev
      (List.foldl (fn (item, reversed) => extend ((item, item), reversed)) []
         (ListMergeSort.uniqueSort D.compare items))

  fun isEmpty set = null set
  fun isUniverse set = null (complement set)
  fun isSubset sets = null (difference sets)

  fun member (set, item) =
    List.exists (fn (low, high) => not (below (item, low) orelse below (high, item))) set

  fun compare sets =
    List.collate
      (fn ((low1, high1), (low2, high2)) =>
         case D.compare (low1, low2) of
           EQUAL => D.compare (high1, high2)
         | order => order)
      sets

  fun intervals set = set
  val appInt = List.app
  val foldlInt = List.foldl
  val foldrInt = List.foldr
  val filterInt = List.filter
  val allInt = List.all
  val existsInt = List.exists

  fun walk (step, f) (item, last, result) =
    if same (item, last) then f (item, result)
    else walk (step, f) (step item, last, f (item, result))

  fun foldl f = foldlInt (fn ((low, high), result) => walk (D.succ, f) (low, high, result))
  fun foldr f = foldrInt (fn ((low, high), result) => walk (D.pred, f) (high, low, result))
  fun app f set = foldl (fn (item, ()) => f item) () set
  fun toList set = foldr op :: [] set
  val listItems = toList

  fun filter test set =
    rev (foldl (fn (item, kept) => if test item then extend ((item, item), kept) else kept) [] set)

  fun exists test set =
    let
      fun within (low, high) = test low orelse (below (low, high) andalso within (D.succ low, high))
    in
      existsInt within set
    end

  fun all test set = not (exists (not o test) set)
end
