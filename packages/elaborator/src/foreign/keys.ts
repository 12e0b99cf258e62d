import { itemAt, remember } from "../lists.js";
import { headNormalise, pairUp, Substitution } from "../types/substitute.js";
import { copyName, type Application, type Type, type TypeName } from "../types/type.js";

/** Numbers types, so that two have the same number just if they are equal here. */
export class TypeKeys {
  private readonly numbers = new Map<string | TypeName, number>();
  private readonly known = new Map<Type, number>();
  /** Stands for the variable that is bound at each level. */
  private readonly levels: TypeName[] = [];
  private level = 0;

  readonly of = (original: Type): number => {
    const type = headNormalise(original);
    return remember(this.known, type, () => this.number(this.spell(type)));
  };

  /** The same for all instances of one type constructor. */
  ofHead({ name, args }: Application): number {
    return this.number(`${this.number(name)} ${args.slice(0, name.lifted).map(this.of).join()}`);
  }

  private number(key: string | TypeName): number {
    return remember(this.numbers, key, () => this.numbers.size);
  }

  private spell(type: Type): string {
    switch (type.tag) {
      case "Apply":
        return `${this.number(type.name)}(${type.args.map(this.of).join()})`;
      case "Arrow":
        return `${this.of(type.param)}->${this.of(type.result)}`;
      case "Record":
        return `{${type.fields.map(({ label, type }) => `${label} ${this.of(type)}`).join()}}`;
      case "Lambda": {
        const { params, body } = type;
        const first = this.level;
        for (const param of params) this.levels[this.level++] ??= copyName(param);
        const bound = params.map((_, index) => itemAt(this.levels, first + index));
        const key = this.of(new Substitution(pairUp(params, bound)).type(body));
        this.level = first;
        return `λ${params.length}.${key}`;
      }
      default:
        return "?";
    }
  }
}
