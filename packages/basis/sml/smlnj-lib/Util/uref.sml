signature UREF =
sig
  type 'a uref

  val uRef : 'a -> 'a uref
  val equal : 'a uref * 'a uref -> bool
  val !! : 'a uref -> 'a
  val update : 'a uref * 'a -> unit
  val unify : ('a * 'a -> 'a) -> 'a uref * 'a uref -> bool
  val union : 'a uref * 'a uref -> bool
  val link : 'a uref * 'a uref -> bool
end

(* Union by rank, with path compression. *)
structure URef : UREF =
struct
  datatype 'a node = Root of 'a * int | Link of 'a node ref
  type 'a uref = 'a node ref

  fun uRef value = ref (Root (value, 0))

  fun find cell =
    case !cell of
      Root (value, rank) => {root = cell, value = value, rank = rank}
    | Link parent =>
        let
          val found = find parent
        in
          cell := Link (#root found);
          found
        end

  fun equal (a, b) = #root (find a) = #root (find b)
  fun !! cell = #value (find cell)
  fun update (cell, value) = let val {root, rank, ...} = find cell in root := Root (value, rank) end

  fun merge (a, b) =
    let
      val ({root = x, rank = xRank, ...}, {root = y, rank = yRank, ...}) = (find a, find b)
    in
      if x = y then false
      else if xRank < yRank then (x := Link y; true)
      else (y := Link x; x := Root (!! x, Int.max (xRank, yRank + 1)); true)
    end

  fun unify combine (a, b) =
    let val value = combine (!! a, !! b) in merge (a, b) before update (a, value) end

  val union = merge
  fun link cells = unify (fn (_, second) => second) cells
end
