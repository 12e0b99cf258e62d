(* Builds a typed array, which can be made before any of its elements is known. *)
functor Filling
  (type elem
   type array
   val allocate : int -> array
   val unsafeUpdate : array * int * elem -> unit) =
struct
  fun tabulate (n, f) =
    Build.withItems (n, f, fn item =>
      let
        val array = allocate n
      in
        Build.for (0, n, fn index => unsafeUpdate (array, index, item index));
        array
      end)

  fun fromList items =
    let
      val array = allocate (length items)
    in
      Build.storeEach (items, fn (index, item) => unsafeUpdate (array, index, item));
      array
    end
end
