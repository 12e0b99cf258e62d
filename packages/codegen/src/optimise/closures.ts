/**
 * Defunctionalisation (Reynolds, "Definitional Interpreters"). V8 pays for a closure twice: it
 * allocates a function and a context, and links the function at its first call. So where closures
 * are made over and over, and only a few functions can reach their calls, they become values of a
 * datatype, and the calls go to one known function that switches on it. Tail calls to such
 * continuations can then become loops.
 */
import type { CallGraph } from "../analysis/call-graph.js";
import { noteTopLevel, takeCensusOfPart, type Census } from "../analysis/census.js";
import type { Flow } from "../analysis/flow.js";
import type { Values } from "../analysis/value-sets.js";
import { call, copyOf, primitive } from "../untyped/build.js";
import { changeEachPart } from "../untyped/parts.js";
import { forEachBlock, replaceOperands, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Let } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { chooseFamilies, codeFamily, type Family } from "./families.js";
import { reorder } from "./knots.js";
import { liftFunctions } from "./lifting.js";

export function convertClosures(_: Census, program: Block, graph: () => CallGraph): boolean {
  const families = chooseFamilies(program, graph());
  if (families.size === 0) return false;
  const converter = new Converter(graph().flow, families);
  changeEachPart(program, (part) => converter.convert(part));
  for (const family of families.values()) program.bindings.push(converter.finish(family));
  program.bindings = reorder(program.bindings);
  return true;
}

/** What is known of one function of a family. */
interface Member {
  /** The bindings of its `closure_new`s, which give way to data once all members are lifted. */
  readonly makers: Let[];
  /** Names its closure, if it is not recursive: that is then made once, beside the function. */
  readonly closure: Variable | undefined;
  captured: number;
}

class Converter {
  private readonly members = new Map<Atom, Member>();
  private sawLocalMember = false;

  constructor(
    private readonly flow: Flow,
    private readonly families: ReadonlyMap<Values, Family>,
  ) {
    for (const { members, apply } of families.values()) {
      noteTopLevel(apply.variable);
      for (const { variable, measure } of members) {
        const closure = measure.recursive ? undefined : copyOf(variable);
        if (closure && variable.isTopLevel) noteTopLevel(closure);
        this.members.set(variable, { makers: [], closure, captured: 0 });
      }
    }
  }

  convert(part: Block): void {
    this.sawLocalMember = false;
    rewriteExpressions(part, (node, before) => this.redirect(node, before));
    forEachBlock(part, (each) => {
      if (each.bindings.some(({ tag }) => tag === "Functions"))
        each.bindings = each.bindings.flatMap((binding) => this.withClosures(binding));
    });
    if (!this.sawLocalMember) return;
    takeCensusOfPart(part, new Set(), false);
    for (const [variable, extras] of liftFunctions(part, this.members)) {
      const member = this.members.get(variable);
      if (member) member.captured = extras.length;
    }
  }

  /** Makes the family's closures as data, and gives the function that applies them. */
  finish(family: Family): Binding {
    const members = family.members.flatMap(({ variable }) => this.members.get(variable) ?? []);
    const build = codeFamily(
      family,
      members.map(({ captured }) => captured),
    );
    members.forEach(({ makers }, index) => {
      for (const maker of makers) {
        if (maker.value.tag === "Primitive") maker.value = build(index, maker.value.args.slice(1));
      }
    });
    return { tag: "Functions", functions: [family.apply] };
  }

  /** Sends an unknown call to `apply`, and puts a closure wherever a member is a value. */
  private redirect(node: Expression, before: Binding[]): Expression {
    const closureOf = (atom: Atom): Atom => {
      const member = this.members.get(atom);
      if (!member || atom.tag !== "Variable") return atom;
      return member.closure ?? make(atom, member, new Variable(), before);
    };
    if (node.tag !== "Call") return replaceOperands(node, closureOf);
    const { callee, span } = node;
    const isKnown = callee.tag === "Variable" && callee.lambda;
    const family = isKnown ? undefined : this.families.get(this.flow.valuesOf(callee));
    node.args = node.args.map(closureOf);
    return family ? call(family.apply.variable, [callee, ...node.args], span) : node;
  }

  private withClosures(binding: Binding): Binding[] {
    const out = [binding];
    for (const { variable } of binding.tag === "Functions" ? binding.functions : []) {
      const member = this.members.get(variable);
      if (member?.closure) make(variable, member, member.closure, out);
      if (member && !variable.isTopLevel) this.sawLocalMember = true;
    }
    return out;
  }
}

function make(code: Variable, member: Member, variable: Variable, out: Binding[]): Variable {
  const maker: Let = { tag: "Let", variable, value: primitive("closure_new", [code]) };
  member.makers.push(maker);
  out.push(maker);
  return variable;
}
