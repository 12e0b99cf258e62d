import { tal } from "@knotml/assembly";
import { core } from "@knotml/core";
import { dml, lf, pts } from "@knotml/dependent";
import { linear, regions } from "@knotml/effects";
import { definitions, fml, simple } from "@knotml/equivalence";
import { fc, firstclass } from "@knotml/firstclass";
import { generativity } from "@knotml/generativity";
import { hmx } from "@knotml/inference";
import { modules } from "@knotml/modules";
import { names } from "@knotml/names";
import { pcc } from "@knotml/proofs";
import { defineCalculus, type Calculus, type Help } from "@knotml/source";
import { coreHelp } from "./help/core.js";
import { definitionsHelp } from "./help/definitions.js";
import { dmlHelp } from "./help/dml.js";
import { fcHelp } from "./help/fc.js";
import { firstclassHelp } from "./help/firstclass.js";
import { fmlHelp } from "./help/fml.js";
import { generativityHelp } from "./help/generativity.js";
import { hmxHelp } from "./help/hmx.js";
import { lfHelp } from "./help/lf.js";
import { linearHelp } from "./help/linear.js";
import { modulesHelp } from "./help/modules.js";
import { namesHelp } from "./help/names.js";
import { pccHelp } from "./help/pcc.js";
import { ptsHelp } from "./help/pts.js";
import { regionsHelp } from "./help/regions.js";
import { simpleHelp } from "./help/simple.js";
import { talHelp } from "./help/tal.js";

/** A calculus whose errors carry the hints of its help. */
export type Listed = Calculus & { readonly help: Help };

function listed(calculus: Calculus, help: Help): Listed {
  return { ...defineCalculus({ ...calculus.definition, help }), help };
}

/** Every calculus, in the order of the menus. `knot calc` and the playground know no others. */
export const calculi: readonly Listed[] = [
  listed(core, coreHelp),
  listed(modules, modulesHelp),
  listed(generativity, generativityHelp),
  listed(names, namesHelp),
  listed(linear, linearHelp),
  listed(regions, regionsHelp),
  listed(lf, lfHelp),
  listed(pts, ptsHelp),
  listed(dml, dmlHelp),
  listed(tal, talHelp),
  listed(pcc, pccHelp),
  listed(simple, simpleHelp),
  listed(fml, fmlHelp),
  listed(definitions, definitionsHelp),
  listed(hmx, hmxHelp),
  listed(firstclass, firstclassHelp),
  listed(fc, fcHelp),
];

export function findCalculus(name: string): Listed | undefined {
  return calculi.find((calculus) => calculus.name === name);
}
