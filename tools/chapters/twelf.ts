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

/** Copies of a goal with one name, in its statement or its proof, replaced by one from nearby. */
function damagedCopies(goal: string, count: number): string[] {
  const names = [...goal.matchAll(/(?<![\w/%])[a-z]\w*(?![\w/:])/g)];
  return Array.from({ length: count }, (_, copy) => {
    const position = (copy * 7919 + goal.length) % names.length;
    const old = names[position];
    const other = [...names.slice(position + 1 + (copy % 3)), ...names].find(
      ([name]) => name !== old?.[0],
    );
    return old && other
      ? goal.slice(0, old.index) + other[0] + goal.slice(old.index + old[0].length)
      : goal;
  });
}

/** A file for both checkers. A policy starts a new signature, and the goals after it extend that. */
interface Trial {
  readonly kind: "policy" | "goal" | "damaged";
  readonly text: string;
}

function trials(copies: number): Trial[] {
  const examples = inPackages("proofs", "examples");
  const options = { views: ["twelf"], maxLength: Infinity };
  const printed = readdirSync(examples)
    .filter((name) => name.endsWith(".pcc"))
    .flatMap((name) => [
      ...new Session(pcc).run(readFileSync(join(examples, name), "utf8"), options),
    ])
    .flatMap(({ views }) => views.map(({ text }) => `${text}\n`));
  return [...new Set(printed)].flatMap((signature): Trial[] => {
    const [policy = "", ...goals] = signature.split(/(?=^%abbrev goal\/)/m);
    const damaged = goals.flatMap((goal) => damagedCopies(goal, copies));
    return [
      { kind: "policy", text: policy },
      ...goals.map((text) => ({ kind: "goal" as const, text })),
      ...damaged.map((text) => ({ kind: "damaged" as const, text })),
    ];
  });
}

/** Whether Twelf accepts all that `pcc` prints, and agrees with `lf` on every damaged copy. */
export function compareVerdicts(server: string, copies: number, { scratch }: Setting): boolean {
  const all = trials(copies);
  const commands = all.flatMap(({ kind, text }, index) => {
    const file = join(scratch, `${index}.elf`);
    writeFileSync(file, text);
    return [kind === "policy" ? "reset" : "set chatter 0", `loadFile ${file}`];
  });
  const input = `${commands.join("\n")}\nquit\n`;
  const { stdout } = spawnSync(process.execPath, [server], {
    input,
    encoding: "latin1",
    maxBuffer: 2 ** 30,
  });
  const replies = (stdout.match(/%% (OK|ABORT) %%/g) ?? []).slice(-commands.length);
  if (replies.length < commands.length) throw new Error("the server did not answer every command");
  let session = new Session(lf);
  const verdicts = all.map(({ kind, text }, index) => {
    if (kind === "policy") session = new Session(lf);
    return { kind, ours: accepts(text, session), theirs: replies[2 * index + 1] === "%% OK %%" };
  });
  for (const kind of ["policy", "goal", "damaged"]) {
    const some = verdicts.filter((each) => each.kind === kind);
    const accepted = some.filter(({ theirs }) => theirs).length;
    const differing = some.filter(({ ours, theirs }) => ours !== theirs).length;
    console.log(
      `${kind}: Twelf accepts ${accepted} of ${some.length}, and lf disagrees on ${differing}`,
    );
  }
  return verdicts.every(
    ({ kind, ours, theirs }) => ours === theirs && (theirs || kind === "damaged"),
  );
}
