/** Code that shows the argument of an uncaught exception. It is brief, however large that is. */
import type { Term } from "@knotml/modules";
import type { Context } from "../context.js";
import { baseOf } from "../types/standard.js";
import { applyScheme, headNormalise } from "../types/substitute.js";
import { type Application, type Type, type TypeName } from "../types/type.js";
import { ifThen, integer, letFunctions, text } from "./builder.js";
import type { Instance } from "./crossing.js";
import { TypeKeys } from "./keys.js";
import { Shower } from "./show.js";
import { instanceOf, Views } from "./views.js";

const DEPTH = 4;
const MOST_ITEMS = 10;

/** Every exception pays for this code, so further datatypes are shown as `?`. */
const MOST_DATATYPES = 8;

type Found = ReadonlyMap<TypeName, Instance["view"]>;

/** The datatypes are looked up at once, since later declarations may hide them or bring others. */
export function prepareToShow(context: Context, type: Type): () => Term {
  const views = findViews(context, type);
  return () => {
    const code = new BriefShower(context, views);
    const show = code.lambda(type, (argument) => {
      const shown = code.primitive("show_argument", code.show(type, argument, integer(DEPTH)));
      return code.join(" ", code.primitive("show_briefly", shown));
    });
    return letFunctions(code.functions, show);
  };
}

/** Those nearest to the root come first. */
function findViews({ frame }: Context, root: Type): Found {
  const views = new Views(new TypeKeys(), frame);
  const found = new Map<TypeName, Instance["view"]>();
  const types = new Set([root]);
  for (const each of types) {
    const type = headNormalise(each);
    if (type.tag === "Record") for (const field of type.fields) types.add(field.type);
    if (type.tag !== "Apply") continue;
    for (const argument of type.args) types.add(argument);
    const instance = !found.has(type.name) && found.size < MOST_DATATYPES && views.findNearby(type);
    if (!instance) continue;
    const { params, constructors } = instance.view;
    found.set(type.name, instance.view);
    for (const body of constructors.values()) {
      if (body) types.add(applyScheme({ params, body }, instance.args));
    }
  }
  return found;
}

class BriefShower extends Shower {
  protected override readonly mostItems = MOST_ITEMS;

  /** The code has no span, so nothing takes it for the user's own. */
  constructor(
    context: Context,
    private readonly found: Found,
  ) {
    super(context, undefined);
  }

  protected override viewOf(type: Application): Instance | undefined {
    const view = this.found.get(type.name);
    return view && instanceOf(this.keys, view, type);
  }

  protected override describe(type: Type, value: Term, depth: Term): Term {
    if (type.tag !== "Apply" || baseOf(type)?.family) return super.describe(type, value, depth);
    const less = this.primitive("int_uncheckedSubtract", depth, integer(1));
    const isWithin = this.primitive("int_less", integer(0), depth);
    return ifThen(isWithin, super.describe(type, value, less), text("..."));
  }
}
