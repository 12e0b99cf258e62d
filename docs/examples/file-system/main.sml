fun folder (name, entries) = Entry.folder (name, Folder.fromList entries)

val project =
  folder
    ("project",
     [folder ("src", [Entry.file ("parser.sml", 5200), Entry.file ("lexer.sml", 3100)]),
      Entry.file ("README", 800),
      folder ("docs", [folder ("examples", []), Entry.file ("guide", 1500)])])

val () = List.app (fn line => print (line ^ "\n")) (Entry.lines project)
