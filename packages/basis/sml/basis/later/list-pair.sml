structure ListPair : LIST_PAIR_2015 =
struct
  open ListPair

  fun flat f (index, (left, right)) = f (index, left, right)
  fun flatWith f (index, (left, right), result) = f (index, left, right, result)

  fun appi f lists = List.appi (flat f) (zip lists)
  fun appiEq f lists = List.appi (flat f) (zipEq lists)
  fun mapi f lists = List.mapi (flat f) (zip lists)
  fun mapiEq f lists = List.mapi (flat f) (zipEq lists)
  fun mapPartial f lists = List.mapPartial f (zip lists)
  fun mapPartialEq f lists = List.mapPartial f (zipEq lists)
  fun mapPartiali f lists = List.mapPartiali (flat f) (zip lists)
  fun mapPartialiEq f lists = List.mapPartiali (flat f) (zipEq lists)
  fun foldli f start lists = List.foldli (flatWith f) start (zip lists)
  fun foldliEq f start lists = List.foldli (flatWith f) start (zipEq lists)
  fun foldri f start lists = List.foldri (flatWith f) start (zip lists)
  fun foldriEq f start lists = List.foldri (flatWith f) start (zipEq lists)

  fun unzipMap f items = unzip (List.map f items)
  fun unzipMapi f items = unzip (List.mapi f items)
  fun find wanted lists = List.find wanted (zip lists)

  fun findi wanted lists =
    Option.map (flat (fn found => found)) (List.findi (flat wanted) (zip lists))
end
