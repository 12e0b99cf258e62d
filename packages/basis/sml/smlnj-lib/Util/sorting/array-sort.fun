signature ARRAY_SORT =
sig
  val sort : ('a * 'a -> order) -> 'a array -> unit
  val sorted : ('a * 'a -> order) -> 'a array -> bool
end

signature MONO_ARRAY_SORT =
sig
  structure A : MONO_ARRAY

  val sort : (A.elem * A.elem -> order) -> A.array -> unit
  val sorted : (A.elem * A.elem -> order) -> A.array -> bool
end

(* The arrays that the functors of this library work on. Monomorphic ones ignore the parameter. *)
signature ANY_ARRAY =
sig
  type 'a elem
  type 'a array

  val array : int * 'a elem -> 'a array
  val length : 'a array -> int
  val sub : 'a array * int -> 'a elem
  val update : 'a array * int * 'a elem -> unit
end

structure PolyArray =
struct
  open Array
  type 'a elem = 'a
end

functor MonoAsAny (A : MONO_ARRAY) =
struct
  open A
  type 'a elem = elem
  type 'a array = array
end

(* Quicksort with a three-way partition (Dijkstra's Dutch flag) round a pseudo-random pivot. *)
functor Quicksort (A : ANY_ARRAY) =
struct
  fun sort compare items =
    let
      val seed = ref 0w1

      fun choose (start, stop) =
        (seed := !seed * 0w1664525 + 0w1013904223;
         A.sub (items, start + Word.toIntX (Word.>> (!seed, 0w4)) mod (stop - start)))

      fun swap (i, j) =
        let
          val saved = A.sub (items, i)
        in
          A.update (items, i, A.sub (items, j));
          A.update (items, j, saved)
        end

      (* Those before `low` are less than the pivot, and those from `high` on greater. *)
      fun partition (pivot, low, next, high) =
        if next >= high then (low, high)
        else
          case compare (A.sub (items, next), pivot) of
            LESS => (swap (low, next); partition (pivot, low + 1, next + 1, high))
          | GREATER => (swap (next, high - 1); partition (pivot, low, next, high - 1))
          | EQUAL => partition (pivot, low, next + 1, high)

      fun insert (start, index) =
        if index > start andalso compare (A.sub (items, index - 1), A.sub (items, index)) = GREATER
        then
          (swap (index - 1, index); insert (start, index - 1))
        else ()

      fun insertAll (start, index, stop) =
        if index < stop then (insert (start, index); insertAll (start, index + 1, stop)) else ()

      (* The smaller side goes first, so that the stack stays shallow. *)
      fun sortRange (start, stop) =
        if stop - start < 8 then insertAll (start, start + 1, stop)
        else
          let
            val (low, high) = partition (choose (start, stop), start, start, stop)
          in
            if low - start < stop - high then (sortRange (start, low); sortRange (high, stop))
            else (sortRange (high, stop); sortRange (start, low))
          end
    in
      sortRange (0, A.length items)
    end

  fun sorted compare items =
    let
      fun from index =
        index >= A.length items
        orelse compare (A.sub (items, index - 1), A.sub (items, index)) <> GREATER
               andalso from (index + 1)
    in
      from 1
    end
end

structure ArrayQSort : ARRAY_SORT = Quicksort (PolyArray)

functor ArrayQSortFn (A : MONO_ARRAY) : MONO_ARRAY_SORT =
struct
  structure A = A
  structure Sorting = Quicksort (MonoAsAny (A))
  open Sorting
end

functor BSearchFn (A : MONO_ARRAY) =
struct
  structure A = A

  fun bsearch compare (key, items) =
    let
      fun search (start, stop) =
        if start >= stop then NONE
        else
          let
            val middle = start + (stop - start) div 2
          in
            case compare (key, A.sub (items, middle)) of
              LESS => search (start, middle)
            | GREATER => search (middle + 1, stop)
            | EQUAL => SOME (middle, A.sub (items, middle))
          end
    in
      search (0, A.length items)
    end
end
