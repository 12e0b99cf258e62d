/** Damages the `.cm`, `.lex` and `.grm` files of the cases. */
import { Dice } from "../optimiser/types.js";
import { compilerFor, rendered, type Files } from "../support.js";
import { corpus } from "./damage.js";

// prettier-ignore
const fragments = [
  "(", ")", "(*", "*)", '"', "\\", "[", "]", "{", "}", "{9}", "|", ";", ":", "*", "-", "^", "<", ">",
  "=>", "%%", "%", "%prec", "%term", "%left", "%s", "of", "\n", "\0", "é", "😀", "$", "$/", "..", "/",
  "\n#if ", "\n#else\n", "\n#endif\n", "\n#error", "defined", "is", "source", "structure", "main.cm",
];

function damage(dice: Dice, text: string): string {
  const tokens = text.match(/[\w'.]+|\s+|./gsu) ?? [""];
  const place = dice.below(tokens.length);
  const kind = dice.below(12);
  if (kind === 0) return tokens.slice(0, place).join("");
  const inserted = kind < 3 ? [] : [dice.pick(kind < 8 ? tokens : fragments)];
  return tokens.toSpliced(place, dice.below(3), ...inserted).join("");
}

function damaged(numbers: Iterator<number>, pattern: RegExp): Files {
  const dice = new Dice(numbers);
  const targetsOf = (files: Files) => Object.keys(files).filter((name) => pattern.test(name));
  const chosen = dice.pick(corpus.filter((files) => targetsOf(files).length > 0));
  const files = Object.fromEntries(
    Object.entries(chosen).map(([name, text]) => [name, text.replace(/^.*\(\* rejected.*$/gm, "")]),
  );
  dice.several(2, () => {
    const name = dice.pick(targetsOf(files));
    files[name] = damage(dice, files[name]!);
  });
  return files;
}

export const damagedSpecification = (numbers: Iterator<number>) => damaged(numbers, /\.(lex|grm)$/);
export const damagedDescription = (numbers: Iterator<number>) => damaged(numbers, /\.cm$/);

/** Throws on a crash, and on a message that is garbled or has no place in one of the files. */
export function verdictOnProject(files: Files): "accepted" | "refused" {
  const checked = compilerFor(files).check(Object.keys(files).slice(0, 1));
  const messages = rendered(checked);
  const isPlaced = checked.diagnostics.every(({ span: { file, start, end } }) => {
    return start >= 0 && start <= end && end <= (files[file]?.length ?? -1);
  });
  if (!isPlaced || /`undefined`|\[object|NaN/.test(messages))
    throw new Error(`a bad message: ${messages}`);
  return checked.accepted ? "accepted" : "refused";
}
