structure Array2 : ARRAY2 =
struct
  (* Not a datatype, which would admit equality only if its elements did. Rows lie end to end. *)
  type 'a array = {rows : int, columns : int, cells : 'a array}
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor

  fun nRows (grid : 'a array) = #rows grid
  fun nCols (grid : 'a array) = #columns grid
  fun dimensions grid = (nRows grid, nCols grid)

  fun area (rows, columns) =
    if rows < 0 orelse columns < 0 orelse (rows > 0 andalso columns > Build.maxLength div rows) then
      raise Size
    else rows * columns

  fun array (rows, columns, item) =
    {rows = rows, columns = columns, cells = Primitive.array_new (area (rows, columns), item)}

  fun fromList lines =
    let
      val columns =
        case lines of
          [] => 0
        | first :: _ => length first
    in
      if List.exists (fn line => length line <> columns) lines then raise Size
      else {rows = length lines, columns = columns, cells = Build.arrayOfList (List.concat lines)}
    end

  fun unsafeSub ({cells, columns, ...} : 'a array, i, j) =
    Primitive.array_unsafeSub (cells, i * columns + j)

  fun unsafeUpdate ({cells, columns, ...} : 'a array, i, j, item) =
    Primitive.array_unsafeUpdate (cells, i * columns + j, item)

  fun checkCell (grid, i, j) = (Range.checkIndex (nRows grid, i); Range.checkIndex (nCols grid, j))
  fun sub (grid, i, j) = (checkCell (grid, i, j); unsafeSub (grid, i, j))
  fun update (grid, i, j, item) = (checkCell (grid, i, j); unsafeUpdate (grid, i, j, item))

  fun row (grid, i) =
    (Range.checkIndex (nRows grid, i);
     Primitive.array_unsafeSlice (#cells grid, i * nCols grid, (i + 1) * nCols grid))

  fun column (grid, j) =
    (Range.checkIndex (nCols grid, j);
     VectorStorage.tabulate (nRows grid, fn i => unsafeSub (grid, i, j)))

  fun whole grid = {base = grid, row = 0, col = 0, nrows = NONE, ncols = NONE}

  fun extent ({base, row, col, nrows, ncols} : 'a region) =
    (Range.count (nRows base, row, nrows), Range.count (nCols base, col, ncols))

  fun foldRange (start, count, f, initial) =
    let
      val stop = start + count
      fun loop (index, result) =
        if index < stop then loop (index + 1, f (index, result)) else result
    in
      loop (start, initial)
    end

  fun foldi traversal f initial (region as {base, row, col, ...} : 'a region) =
    let
      val (height, width) = extent region
      fun visit (i, j, result) = f (i, j, unsafeSub (base, i, j), result)
      fun across (i, result) = foldRange (col, width, fn (j, r) => visit (i, j, r), result)
      fun down (j, result) = foldRange (row, height, fn (i, r) => visit (i, j, r), result)
    in
      case traversal of
        RowMajor => foldRange (row, height, across, initial)
      | ColMajor => foldRange (col, width, down, initial)
    end

  fun fold traversal f initial grid =
    foldi traversal (fn (_, _, item, result) => f (item, result)) initial (whole grid)

  fun appi traversal f region = foldi traversal (fn (i, j, item, ()) => f (i, j, item)) () region
  fun app traversal f grid = fold traversal (fn (item, ()) => f item) () grid

  fun modifyi traversal f (region : 'a region) =
    appi traversal (fn (i, j, item) => unsafeUpdate (#base region, i, j, f (i, j, item))) region

  fun modify traversal f grid = modifyi traversal (fn (_, _, item) => f item) (whole grid)

  fun tabulate traversal (rows, columns, f) =
    if area (rows, columns) = 0 then
      {rows = rows, columns = columns, cells = Primitive.array_empty ()}
    else
      let
        val grid = array (rows, columns, f (0, 0))
        fun initialize (0, 0, first) = first
          | initialize (i, j, _) = f (i, j)
      in
        modifyi traversal initialize (whole grid);
        grid
      end

  fun copy {src as {base, row, col, ...} : 'a region, dst : 'a array, dst_row, dst_col} =
    let
      val (height, width) = extent src
      fun copyRow i =
        let
          val start = (row + i) * nCols base + col
        in
          Primitive.array_unsafeCopy
            (#cells base, start, start + width, #cells dst, (dst_row + i) * nCols dst + dst_col)
        end
    in
      Range.check (nRows dst, dst_row, height);
      Range.check (nCols dst, dst_col, width);
      (* In an order that reads each row before it is overwritten. *)
      Build.for (0, height, fn i => copyRow (if dst_row <= row then i else height - 1 - i))
    end
end
