structure Folder :> FOLDER =
struct
  (* `Entry.t` holds the very type that this application makes. *)
  structure Entries = SortedSet (Entry)

  type t = Entries.t

  fun fromList entries = foldl Entries.add Entries.empty entries

  fun size folder = foldl (fn (entry, sum) => Entry.size entry + sum) 0 (Entries.toList folder)

  fun lines folder = List.concat (map Entry.lines (Entries.toList folder))
end
