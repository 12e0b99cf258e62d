/** Compares `lf` with a Twelf server, on signatures and on the proofs that `pcc` prints. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { lf } from "@knotml/dependent";
import { pcc } from "@knotml/proofs";
import { Session } from "@knotml/source";
import { inTurns, measure, type Setting } from "../benchmark/measure.js";
import { knotCommand } from "../benchmark/systems.js";
import { inPackages } from "../build/places.js";

const accepts = (text: string, session = new Session(lf)): boolean =>
  [...session.run({ name: "signature.elf", text })].every(({ diagnostic }) => !diagnostic);

/** The text of each `.elf` file of each `sources.cfg` under a folder. */
function configurations(folder: string): string[][] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith("sources.cfg"))
    .sort()
    .map((path) =>
      (
        readFileSync(join(folder, path), "utf8")
          .replace(/%.*/g, "")
          .match(/\S+\.elf/g) ?? []
      )
        .map((name) => join(folder, dirname(path), name))
        .filter((file) => existsSync(file))
        .map((file) => readFileSync(file, "latin1")),
    );
}

/** A file without the directives that `lf` skips, so that Twelf does the same work. */
function declarationsOf(text: string): string {
  const parsed = lf.parse({ name: "signature.elf", text });
  const phrases = parsed.ok ? parsed.value : [];
  return phrases.map(({ span }) => `${text.slice(span?.start, span?.end)}\n`).join("");
}

export function compareSpeed(server: string, folder: string, runs: number, setting: Setting): void {
  const checked = configurations(folder).map((texts) => {
    const session = new Session(lf);
    return { texts, passed: texts.filter((text) => accepts(text, session)).length };
  });
  const total = (count: (each: (typeof checked)[number]) => number): number =>
    checked.reduce((sum, each) => sum + count(each), 0);
  console.log(
    `lf accepts ${total(({ passed }) => passed)} of ${total(({ texts }) => texts.length)} files`,
  );

  // One process checks all that can share a signature, so that starting up counts for little.
  let [session, joined, files] = [new Session(lf), "", 0];
  for (const { texts } of checked) {
    const [text, before] = [texts.map(declarationsOf).join(""), session.environment];
    if (accepts(text, session)) [joined, files] = [joined + text, files + texts.length];
    else session = Object.assign(new Session(lf), { environment: before });
  }
  const [file, commands] = [join(setting.scratch, "all.elf"), join(setting.scratch, "commands")];
  writeFileSync(file, joined);
  writeFileSync(commands, `loadFile ${file}\nquit\n`);
  const { ours, theirs } = inTurns(runs, {
    ours: () => measure([...knotCommand, "calc", "lf", file], setting),
    theirs: () =>
      measure(["sh", "-c", 'exec "$0" "$1" < "$2"', process.execPath, server, commands], setting),
  });
  if (theirs.output.includes("%% ABORT %%"))
    throw new Error(`Twelf refuses the files: ${theirs.output.slice(-500)}`);
  const times = `${ours.seconds.toFixed(2)} s against ${theirs.seconds.toFixed(2)} s`;
  console.log(
    `on ${files} files, lf takes ${(ours.seconds / theirs.seconds).toFixed(2)} of Twelf's time (${times})`,
  );
}

/** Copies of a signature with one name in a goal or a proof replaced by another from nearby. */
function damagedCopies(text: string, count: number): string[] {
  const start = text.indexOf("%abbrev goal/");
  const names = [...text.matchAll(/(?<![\w/%])[a-z]\w*(?![\w/:])/g)].filter(
    ({ index }) => index > start,
  );
  return Array.from({ length: count }, (_, copy) => {
    const position = (copy * 7919) % names.length;
    const [old, other] = [names[position], names[(position + 1 + (copy % 9)) % names.length]];
    return old && other
      ? text.slice(0, old.index) + other[0] + text.slice(old.index + old[0].length)
      : text;
  });
}

/** Gives the number of disagreements. */
export function compareVerdicts(server: string, copies: number, { scratch }: Setting): number {
  const examples = inPackages("proofs", "examples");
  const signatures = readdirSync(examples)
    .filter((name) => name.endsWith(".pcc"))
    .flatMap((name) => [
      ...new Session(pcc).run(readFileSync(join(examples, name), "utf8"), {
        views: ["twelf"],
        maxLength: Infinity,
      }),
    ])
    .flatMap(({ views }) => views.map(({ text }) => `${text}\n`));
  const texts = [...signatures, ...signatures.flatMap((text) => damagedCopies(text, copies))];
  const loads = texts.map((text, index) => {
    writeFileSync(join(scratch, `${index}.elf`), text);
    return `reset\nloadFile ${join(scratch, `${index}.elf`)}\n`;
  });
  const { stdout } = spawnSync(process.execPath, [server], {
    input: `set chatter 0\n${loads.join("")}quit\n`,
    encoding: "latin1",
    maxBuffer: 2 ** 30,
  });
  const replies = (stdout.match(/^%% (OK|ABORT) %%/gm) ?? []).slice(-2 * texts.length);
  if (replies.length < 2 * texts.length) throw new Error("the server did not answer every command");
  const theirs = texts.map((_, index) => replies[2 * index + 1] === "%% OK %%");
  const differing = texts.filter((text, index) => accepts(text) !== theirs[index]).length;
  const [whole, damaged] = [theirs.slice(0, signatures.length), theirs.slice(signatures.length)];
  console.log(`Twelf accepts ${whole.filter(Boolean).length} of ${whole.length} printed proofs`);
  console.log(
    `and ${damaged.filter(Boolean).length} of ${damaged.length} damaged copies; lf disagrees on ${differing}`,
  );
  return differing + whole.filter((isAccepted) => !isAccepted).length;
}
