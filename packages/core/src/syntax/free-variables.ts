import { unreachable } from "@knotml/source";
import type { Con, Kind, Variable } from "./constructors.js";

/** A set of variables, or `undefined` if there are more than the limit. */
type Few = readonly Variable[] | undefined;

const none: readonly Variable[] = [];

/** Finds the free variables of constructors and kinds, once for each node however it is shared. */
export class FreeVariables {
  private readonly known = new Map<Con, readonly Variable[] | "many">();

  /** A limit keeps the cost for each node constant. */
  constructor(private readonly limit = 12) {}

  ofCon(con: Con): Few {
    if (con.tag === "Variable") return [con.variable];
    if (con.tag === "Base" && con.args.length === 0) return none;
    const known = this.known.get(con);
    if (known !== undefined) return known === "many" ? undefined : known;
    const found = this.search(con);
    this.known.set(con, found ?? "many");
    return found;
  }

  ofKind(kind: Kind): Few {
    switch (kind.tag) {
      case "Type":
        return none;
      case "Singleton":
        return kind.kind ? this.add(this.ofKind(kind.kind), kind.con) : this.ofCon(kind.con);
      case "Pi":
        return this.union(
          this.ofKind(kind.param),
          without(this.ofKind(kind.result), kind.variable),
        );
      case "Record":
        return this.telescope(kind.fields, (field) => this.ofKind(field.kind), none);
      default:
        return unreachable(kind);
    }
  }

  private search(con: Con): Few {
    switch (con.tag) {
      case "Variable":
        return [con.variable];
      case "Base":
        return con.args.reduce<Few>((found, arg) => this.add(found, arg), none);
      case "Product":
      case "Sum":
        return con.rows.reduce<Few>((found, row) => this.add(found, row.type), none);
      case "Arrow":
        return this.add(this.ofCon(con.param), con.result);
      case "Coercion":
        return this.add(this.ofCon(con.from), con.to);
      case "Maybe":
        return this.ofCon(con.content);
      case "Forall":
      case "Exists":
      case "Mu":
      case "Lambda":
        return this.union(this.ofKind(con.kind), without(this.ofCon(con.body), con.variable));
      case "Apply":
        return this.add(this.ofCon(con.operator), con.argument);
      case "Record":
        return this.telescope(con.fields, (field) => this.ofCon(field.con), none);
      case "Project":
        return this.ofCon(con.record);
      case "Let":
        return this.telescope(con.bindings, (field) => this.ofCon(field.con), this.ofCon(con.body));
      default:
        return unreachable(con);
    }
  }

  /** Each field binds its variable in the later ones, and in a body with the variables `last`. */
  private telescope<Field extends { readonly variable: Variable }>(
    fields: readonly Field[],
    freeIn: (field: Field) => Few,
    last: Few,
  ): Few {
    const bound = new Set<Variable>();
    const unbound = (variables: Few): Few => variables?.filter((name) => !bound.has(name));
    let found: Few = none;
    for (const field of fields) {
      found = this.union(found, unbound(freeIn(field)));
      bound.add(field.variable);
    }
    return this.union(found, unbound(last));
  }

  private add(found: Few, con: Con): Few {
    if (found === undefined) return undefined;
    if (con.tag === "Variable" && found.includes(con.variable)) return found;
    return this.union(found, this.ofCon(con));
  }

  private union(left: Few, right: Few): Few {
    if (left === undefined || right === undefined) return undefined;
    if (left.length === 0) return right;
    let all = left;
    for (const variable of right) if (!all.includes(variable)) all = [...all, variable];
    return all.length > this.limit ? undefined : all;
  }
}

function without(variables: Few, bound: Variable): Few {
  return variables?.includes(bound) ? variables.filter((name) => name !== bound) : variables;
}
