structure Entry :> ENTRY =
struct
  datatype t = File of string * int | Nested of string * Folder.t

  val file = File
  val folder = Nested

  fun name (File (text, _)) = text
    | name (Nested (text, _)) = text ^ "/"

  fun compare (left, right) = String.compare (name left, name right)

  fun size (File (_, bytes)) = bytes
    | size (Nested (_, contents)) = Folder.size contents

  fun heading entry = name entry ^ " (" ^ Int.toString (size entry) ^ ")"

  fun lines (entry as File _) = [heading entry]
    | lines (entry as Nested (_, contents)) =
        heading entry :: map (fn line => "  " ^ line) (Folder.lines contents)
end
