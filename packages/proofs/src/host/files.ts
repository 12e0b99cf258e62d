/** Reads the three files. Each holds one phrase of its own kind, so an agent cannot bring a policy. */
import { parseWith, reject, type SourceFile } from "@knotml/source";
import { conditionFor, type Condition } from "./conditions.js";
import { loadPolicy } from "./policy.js";
import type { Phrase } from "../syntax.js";
import { notation } from "../text/notation.js";
import { parsePhrase } from "../text/parse.js";

/** A file, or just its text. */
export type File = SourceFile | string;

export function readFile<Tag extends "Policy" | "Agent" | "Proof">(
  file: File,
  tag: Tag,
): Phrase & { tag: Tag } {
  const word = tag.toLowerCase();
  const parsed = parseWith(
    typeof file === "string" ? { name: `<${word}>`, text: file } : file,
    notation,
    (cursor) => {
      const start = cursor.peek().span;
      const phrase = cursor.at(word) ? parsePhrase(cursor) : cursor.fail(`\`${word}\``);
      const span = cursor.spanFrom(start);
      cursor.accept(";");
      return { ...phrase, span } as Phrase & { tag: Tag };
    },
  );
  return parsed.ok
    ? parsed.value
    : reject(
        parsed.diagnostic.span,
        parsed.diagnostic.code,
        parsed.diagnostic.message,
        parsed.diagnostic,
      );
}

export const readCondition = (policy: File, agent: File): Condition =>
  conditionFor(loadPolicy(readFile(policy, "Policy")), readFile(agent, "Agent"));
