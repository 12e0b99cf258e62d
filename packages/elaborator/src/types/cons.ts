/** From the elaborator's types to the IL's constructors. The result shares what the input shares. */
import { typeKind, unitCon, type Con, type Kind as ConKind, type Variable } from "@knotml/core";
import { remember } from "../lists.js";
import { unalias } from "./substitute.js";
import type { Application, Kind, Scheme, Type, TypeName } from "./type.js";

export function conVariable(variable: Variable): Con {
  return { tag: "Variable", variable };
}

export function projectCon(record: Con, label: string): Con {
  return { tag: "Project", record, label };
}

/** The label of a structure's or a group's abstract type. No identifier looks like it. */
export function typeLabel(index: number): string {
  return `'${index + 1}`;
}

export function emitKind(params: Kind): ConKind {
  return params.reduceRight<ConKind>(
    (result, param) => ({ tag: "Pi", variable: "_", param: emitKind(param), result }),
    typeKind,
  );
}

export class ConEmitter {
  private readonly memo = new Map<Type, Con>();

  constructor(
    readonly newVariable: (text: string) => Variable,
    /** The variables of names that only binders mention. */
    private readonly boundVariables = new Map<TypeName, Variable>(),
    private readonly paths: ReadonlyMap<TypeName, Con> = new Map(),
  ) {}

  /** An emitter that reaches `names` through a parameter, as a functor's result signature does. */
  through(module: Variable, names: readonly TypeName[]): ConEmitter {
    if (names.length === 0) return this;
    const paths = new Map(this.paths);
    names.forEach((name, index) =>
      paths.set(name, projectCon(conVariable(module), typeLabel(index))),
    );
    return new ConEmitter(this.newVariable, this.boundVariables, paths);
  }

  variable(name: TypeName): Variable {
    return (
      name.variable ?? remember(this.boundVariables, name, () => this.newVariable(`${name.text}'`))
    );
  }

  readonly type = (original: Type): Con => {
    const type = unalias(original);
    let con = this.memo.get(type);
    if (!con) this.memo.set(type, (con = this.convert(type)));
    return con;
  };

  scheme({ params, body }: Scheme): Con {
    return this.bind("Forall", params, this.type(body));
  }

  bind(tag: "Forall" | "Lambda", params: readonly TypeName[], innermost: Con): Con {
    return params.reduceRight<Con>(
      (body, param) => ({
        tag,
        variable: this.variable(param),
        kind: emitKind(param.params),
        body,
      }),
      innermost,
    );
  }

  private convert(type: Type): Con {
    switch (type.tag) {
      case "Apply":
        return this.application(type);
      case "Arrow":
        return { tag: "Arrow", param: this.type(type.param), result: this.type(type.result) };
      case "Record":
        return {
          tag: "Product",
          rows: type.fields.map(({ label, type }) => ({ label, type: this.type(type) })),
        };
      case "Lambda":
        return this.bind("Lambda", type.params, this.type(type.body));
      default:
        // Nothing constrains a variable that is still unsolved, so any type will do.
        return unitCon;
    }
  }

  private application({ name, args }: Application): Con {
    const { builtin } = name;
    if (builtin?.tag === "Base") {
      return args.length === 0 ? builtin : { ...builtin, args: args.map(this.type) };
    }
    return args.reduce<Con>(
      (operator, argument) => ({ tag: "Apply", operator, argument: this.type(argument) }),
      builtin ?? this.paths.get(name) ?? conVariable(this.variable(name)),
    );
  }
}
