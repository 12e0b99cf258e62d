/** The files that `knot new` writes. */
export function templateFiles(name: string): Record<string, string> {
  return {
    ".gitignore": ".knot-cache/\n*.mjs\n",
    "README.md": readme(name),
    "main.mlb": "$(SML_LIB)/basis/basis.mlb\nsrc/sources.mlb\nsrc/main.sml\n",
    "test.mlb": "$(SML_LIB)/basis/basis.mlb\nsrc/sources.mlb\ntest/tree.sml\n",
    "src/sources.mlb": sources,
    "src/tree.sml": tree,
    "src/forest.sml": forest,
    "src/main.sml": main,
    "test/tree.sml": test,
  };
}

const readme = (name: string): string => `# ${name}

\`\`\`sh
knot run main.mlb
knot run test.mlb
knot build main.mlb -o main.mjs
\`\`\`
`;

const sources = `$(SML_LIB)/basis/basis.mlb

(* Each of these files uses the other's structure. *)
rec
  tree.sml
  forest.sml
end
`;

const tree = `structure Tree :>
sig
  type t
  val node : string * Forest.t -> t
  val size : t -> int
  val toString : t -> string
end =
struct
  datatype t = Node of string * Forest.t

  val node = Node

  fun size (Node (_, children)) = 1 + Forest.size children

  fun toString (Node (label, children)) =
    if Forest.size children = 0 then label else label ^ "(" ^ Forest.toString children ^ ")"
end
`;

const forest = `structure Forest :>
sig
  type t
  val fromList : Tree.t list -> t
  val size : t -> int
  val toString : t -> string
end =
struct
  type t = Tree.t list

  fun fromList trees = trees

  fun size trees = foldl (fn (tree, total) => total + Tree.size tree) 0 trees

  fun toString trees = String.concatWith ", " (map Tree.toString trees)
end
`;

const main = `fun leaf label = Tree.node (label, Forest.fromList [])

val greeting = Tree.node ("hello", Forest.fromList [leaf "recursive", leaf "modules"])
val () = print (Tree.toString greeting ^ "\\n")
`;

const test = `fun check (name, holds) = if holds then print ("ok: " ^ name ^ "\\n") else raise Fail name

val leaf = Tree.node ("leaf", Forest.fromList [])
val pair = Tree.node ("pair", Forest.fromList [leaf, leaf])

val () = check ("size counts every node", Tree.size pair = 3)
val () = check ("children are shown in brackets", Tree.toString pair = "pair(leaf, leaf)")
`;
