/** What a pass that checks nothing learns of each source file: how it is to be parsed. */
import { standardFixities, type Fixities } from "@knotml/syntax";
import { parseText, type Text } from "../units/finish.js";
import type { Basis } from "./basis.js";

export interface Reading {
  /** Whether `(*)` starts a line comment. */
  readonly lineComments: boolean;
  /** Those in force at the start of the file. */
  readonly fixities: Fixities;
  /** Those in force from each place where the file has loaded another. */
  readonly laterFixities: { readonly start: number; readonly fixities: Fixities }[];
}

export class Readings {
  /** By the identity of each file. It has one for each time that a project lists it. */
  private readonly all = new Map<string, Reading[]>();

  /** Of several, the one that knows the most operators. */
  find(identity: string): Reading | undefined {
    const readings = this.all.get(identity) ?? [];
    return readings.toSorted((left, right) => right.fixities.size - left.fixities.size)[0];
  }

  /** Takes the place of checking a text: only its fixities are added to `basis`. */
  note(identity: string, basis: Basis, text: Text): void {
    const { file, range, annotations } = text;
    // The standard ones stand in for a library that could not be found.
    const assumed = basis.seesIncomplete() ? standardFixities : [];
    const fixities = new Map([...assumed, ...basis.fixities()]);
    const earlier = this.all.get(identity) ?? [];
    if (range.start > 0) {
      earlier.at(-1)?.laterFixities.push({ start: range.start, fixities });
    } else {
      const lineComments = annotations.extensions.includes("allowLineComments");
      this.all.set(identity, [...earlier, { lineComments, fixities, laterFixities: [] }]);
    }
    if (!/infix|nonfix/.test(file.text.slice(range.start, range.end))) return;
    for (const [name, fixity] of parseText(text, fixities).fixities) {
      basis.own("fixities").set(name, fixity);
    }
  }
}
