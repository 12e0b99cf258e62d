(* Generated code must not mind a project that rebinds these, as MLton's does. *)
structure List = struct end
structure General = struct end
structure Vector = struct end
