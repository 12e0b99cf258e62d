signature GRAPH_SCC =
sig
  structure Nd : ORD_KEY

  type node = Nd.ord_key
  datatype component = SIMPLE of node | RECURSIVE of node list

  (* The components that the roots reach. Each comes before those that it has edges to. *)
  val topOrder' : {roots : node list, follow : node -> node list} -> component list
  val topOrder : {root : node, follow : node -> node list} -> component list
end

(* Tarjan, "Depth-first search and linear graph algorithms". *)
functor GraphSCCFn (Nd : ORD_KEY) :> GRAPH_SCC where type Nd.ord_key = Nd.ord_key =
struct
  structure Nd = Nd
  structure Nodes = RedBlackMapFn (Nd)

  type node = Nd.ord_key
  datatype component = SIMPLE of node | RECURSIVE of node list

  (* The number of a node whose component is complete: later than any other. *)
  val finished = Int32.toInt (valOf Int32.maxInt)

  fun topOrder' {roots, follow} =
    let
      val numbers = ref Nodes.empty
      val pending = ref []
      val components = ref []

      fun mark (node, number) = numbers := Nodes.insert (!numbers, node, number)
      fun is node other = Nd.compare (node, other) = EQUAL

      fun takeDownTo (first, members) =
        let
          val node = hd (!pending)
        in
          pending := tl (!pending);
          mark (node, finished);
          if is first node then node :: members else takeDownTo (first, node :: members)
        end

      fun complete (node, successors) =
        case (takeDownTo (node, []), List.exists (is node) successors) of
          ([_], false) => SIMPLE node
        | (members, _) => RECURSIVE members

      (* Gives the least number of a pending node that the search from this one meets. *)
      fun visit node =
        case Nodes.find (!numbers, node) of
          SOME number => number
        | NONE => enter node

      and enter node =
        let
          val number = Nodes.numItems (!numbers)
          val () = (mark (node, number); pending := node :: !pending)
          val successors = follow node
          val earliest = foldr (fn (next, least) => Int.min (visit next, least)) number successors
        in
          if earliest < number then earliest
          else (components := complete (node, successors) :: !components; finished)
        end
    in
      app (ignore o visit) (rev roots);
      !components
    end

  fun topOrder {root, follow} = topOrder' {roots = [root], follow = follow}
end
