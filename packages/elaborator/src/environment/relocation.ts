/** The run-time parts of one level of a structure, and the labels that they have in the IL. */
import type {
  Access,
  Exception,
  Functor,
  PlainValue,
  Table,
  TypeEntry,
  ValueEntry,
  View,
} from "../types/modules.js";

export type Part = PlainValue | Exception | View | Functor;

/** Where a part stands: its name in the name space `space`, and its field. */
export interface Place {
  readonly name: string;
  readonly space: "values" | "types" | "functors";
  readonly table: Table;
  readonly label: string;
}

export function partIsFunctor(part: Part): part is Functor {
  return "param" in part;
}

/** Gives each part of one level a new access. It must meet the types before the values. */
export class Relocation {
  /** A constructor shares the field of the first type that showed the same view. */
  private readonly views = new Map<View, View>();

  constructor(private readonly locate: (part: Part, place: Place) => Access) {}

  type(entry: TypeEntry, name: string): TypeEntry {
    return entry.view ? { ...entry, view: this.view(entry.view, "types", name) } : entry;
  }

  value(entry: ValueEntry, name: string): ValueEntry {
    if (entry.tag !== "Constructor")
      return this.move(entry, { name, space: "values", table: "values", label: name });
    const known = this.views.get(entry.datatype);
    const datatype = known?.tag === "Datatype" ? known : this.view(entry.datatype, "values", name);
    return { ...entry, datatype };
  }

  functor(entry: Functor, name: string): Functor {
    return this.move(entry, { name, space: "functors", table: "functors", label: name });
  }

  private view<Sight extends View>(view: Sight, space: "types" | "values", name: string): Sight {
    if (view.access.tag === "Reference") return view;
    const label = space === "types" ? `type ${name}` : name;
    const moved = this.move(view, { name, space, table: "coercions", label });
    this.views.set(view, moved);
    return moved;
  }

  private move<Moved extends Part>(part: Moved, place: Place): Moved {
    return { ...part, access: this.locate(part, place) };
  }
}
