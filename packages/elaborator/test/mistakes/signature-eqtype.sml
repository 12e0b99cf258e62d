structure Point :> sig eqtype t end = struct type t = real * real end
