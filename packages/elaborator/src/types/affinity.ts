/** Which types are affine: those whose values may hold one that is to be used at most once. */
import { remember } from "../lists.js";
import { headNormalise } from "./substitute.js";
import type { Type, TypeName } from "./type.js";

/** The marked name that makes a type affine, if there is one. */
export type Witness = TypeName | undefined;

/** `plain` are names that count as not affine, whatever they are marked. */
export function affineWitness(type: Type, plain: readonly TypeName[] = []): Witness {
  return new Affinity().solve(type, new Map(plain.map((name) => [name, undefined])));
}

/** What the parameters of the datatype being looked into stand for. */
type Given = ReadonlyMap<TypeName, Witness>;

class Affinity {
  /** For each datatype, by which of its arguments are affine, the answer so far. */
  private readonly answers = new Map<TypeName, Map<string, { witness: Witness; round: number }>>();
  private round = 0;
  private isStable = false;

  /** A recursive datatype starts as plain, and the answers are revised until none changes. */
  solve(type: Type, given: Given): Witness {
    let witness: Witness;
    while (!this.isStable && !witness) {
      this.isStable = true;
      this.round++;
      witness = this.of(type, given, new Map());
    }
    return witness;
  }

  private of(original: Type, given: Given, known: Map<Type, Witness>): Witness {
    const type = headNormalise(original);
    if (!known.has(type)) known.set(type, this.ofHead(type, given, known));
    return known.get(type);
  }

  private ofHead(type: Type, given: Given, known: Map<Type, Witness>): Witness {
    const ofPart = (part: Type): Witness => this.of(part, given, known);
    if (type.tag === "Record") return type.fields.map((field) => ofPart(field.type)).find(Boolean);
    if (type.tag === "Lambda") return ofPart(type.body);
    if (type.tag !== "Apply") return undefined;
    const { name } = type;
    const args = type.args.map(ofPart);
    if (name.declaration && !given.has(name)) return this.ofDeclared(name, name.declaration, args);
    const own = given.has(name) ? given.get(name) : name.affine && name;
    return own ?? args.slice(name.lifted).find(Boolean);
  }

  private ofDeclared(
    name: TypeName,
    { params, view }: NonNullable<TypeName["declaration"]>,
    args: readonly Witness[],
  ): Witness {
    // A package holds a structure, and no structure binds an affine value.
    if (view.tag === "Packtype") return undefined;
    const byArguments = remember(this.answers, name, () => new Map());
    const key = args.map((argument) => (argument ? "affine" : "plain")).join();
    const answer = remember(byArguments, key, () => ({ witness: undefined as Witness, round: 0 }));
    if (answer.witness || answer.round === this.round) return answer.witness;
    answer.round = this.round;
    const given = new Map(params.map((param, index) => [param, args[index]]));
    const known = new Map<Type, Witness>();
    for (const argument of view.constructors.values())
      answer.witness ??= argument && this.of(argument, given, known);
    if (answer.witness) this.isStable = false;
    return answer.witness;
  }
}
