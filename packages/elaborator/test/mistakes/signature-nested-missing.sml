signature GRAPH = sig structure Node : sig structure Set : sig val size : int end end end
structure Graph : GRAPH = struct structure Node = struct structure Set = struct end end end
