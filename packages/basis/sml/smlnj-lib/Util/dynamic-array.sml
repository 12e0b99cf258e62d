structure DynamicArray :> DYNAMIC_ARRAY =
struct
  (* From `count` on, `items` holds the default. *)
  type 'a array = {items : 'a Array.array ref, count : int ref, default : 'a}

  fun array (hint, default) =
    {items = ref (Array.array (hint, default)), count = ref 0, default = default}

  fun adopt (items, default) =
    {items = ref items, count = ref (Array.length items), default = default}

  fun fromList (list, default) = adopt (Array.fromList list, default)
  fun tabulate (count, f, default) = adopt (Array.tabulate (count, f), default)

  fun fromVector (items, default) =
    tabulate (Vector.length items, fn index => Vector.sub (items, index), default)

  fun default (dynamic : 'a array) = #default dynamic
  fun bound (dynamic : 'a array) = !(#count dynamic) - 1

  fun sub ({items, count, default} : 'a array, index) =
    if index >= !count then default else Array.sub (!items, index)

  fun reserve ({items, default, ...} : 'a array, index) =
    let
      val doubled = Int.min (2 * Array.length (!items), Array.maxLen)
      val larger = Array.array (Int.max (index + 1, doubled), default)
    in
      Array.copy {src = !items, dst = larger, di = 0};
      items := larger
    end

  fun update (dynamic as {items, count, ...} : 'a array, index, item) =
    (if index >= Array.length (!items) then reserve (dynamic, index) else ();
     Array.update (!items, index, item);
     if index >= !count then count := index + 1 else ())

  fun subArray (dynamic, low, high) =
    if low < 0 then raise Size
    else tabulate (high - low + 1, fn index => sub (dynamic, low + index), default dynamic)

  fun truncate ({items, count, default} : 'a array, size) =
    if size < 0 then raise Size
    else if size >= !count then ()
    else
      (ArraySlice.modify (fn _ => default) (ArraySlice.slice (!items, size, SOME (!count - size)));
       count := size)

  fun defined ({items, count, ...} : 'a array) = ArraySlice.slice (!items, 0, SOME (!count))

  fun toVector dynamic = ArraySlice.vector (defined dynamic)
  val vector = toVector

  fun appi f dynamic = ArraySlice.appi f (defined dynamic)
  fun app f dynamic = ArraySlice.app f (defined dynamic)
  fun modifyi f dynamic = ArraySlice.modifyi f (defined dynamic)
  fun modify f dynamic = ArraySlice.modify f (defined dynamic)
  fun foldli f initial dynamic = ArraySlice.foldli f initial (defined dynamic)
  fun foldri f initial dynamic = ArraySlice.foldri f initial (defined dynamic)
  fun foldl f initial dynamic = ArraySlice.foldl f initial (defined dynamic)
  fun foldr f initial dynamic = ArraySlice.foldr f initial (defined dynamic)
  fun findi test dynamic = ArraySlice.findi test (defined dynamic)
  fun find test dynamic = ArraySlice.find test (defined dynamic)
  fun exists test dynamic = ArraySlice.exists test (defined dynamic)
  fun all test dynamic = ArraySlice.all test (defined dynamic)
  fun collate compare (a, b) = ArraySlice.collate compare (defined a, defined b)
  fun toList dynamic = foldr op :: [] dynamic
end

functor DynamicArrayFn (A : MONO_ARRAY) :> MONO_DYNAMIC_ARRAY where type elem = A.elem =
struct
  open DynamicArray
  type elem = A.elem
  type array = elem array
end

functor MonoArrayFn (type elem) :> MONO_ARRAY where type elem = elem =
struct
  open Array
  type elem = elem
  type array = elem array
  type vector = elem vector
end
