/** Compiles the derivations of every example of every calculus, and checks that they fit the page. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync } from "node:fs";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { parseArgs } from "node:util";
import { calculi, findCalculus, type Listed } from "@knotml/calculi";
import { formatReport, latexDocument, Session } from "@knotml/source";

const usage = `Usage: npm run calculi:latex -- [--only TEXT] [--keep FOLDER]

Needs pdflatex, with mathpartir, stmaryrd and geometry.

  --only TEXT     compiles only the files whose names hold TEXT
  --keep FOLDER   leaves the documents there`;

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    keep: { type: "string" },
    help: { type: "boolean" },
  },
});

interface Program {
  readonly name: string;
  readonly calculus: Listed;
  /** Each runs in a session of its own. */
  readonly texts: readonly string[];
}

function examples(): Program[] {
  const packages = join(import.meta.dirname, "../../packages");
  return readdirSync(packages)
    .map((name) => join(packages, name, "examples"))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
    .flatMap((path) => {
      const calculus = findCalculus(extname(path).slice(1));
      if (calculus === undefined) return [];
      return [{ name: basename(path), calculus, texts: [readFileSync(path, "utf8")] }];
    });
}

function helpOf(calculus: Listed): Program {
  const texts = calculus.help.sections.flatMap(({ forms }) => forms.map(([, , text]) => text));
  return { name: `help.${calculus.name}`, calculus, texts };
}

/** What `knot calc --latex` prints. */
function documentOf({ calculus, texts }: Program): string {
  const reports = texts.flatMap((text) => [...new Session(calculus).run(text, { derive: true })]);
  return latexDocument(
    reports.map((report) => formatReport(report, { derivations: "latex" })).join(""),
  );
}

/** The number of pages, and what is wrong with them. */
function compile(name: string, document: string, folder: string): [number, string[]] {
  const file = `${name.replace(".", "-")}.tex`;
  writeFileSync(join(folder, file), document);
  const { stdout, error, status } = spawnSync(
    "pdflatex",
    ["-interaction=nonstopmode", "-halt-on-error", file],
    { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 },
  );
  if (error) throw error;
  const log = stdout.replaceAll("\n", "");
  const faults = [
    ...(status === 0 ? [] : [/^!.*/m.exec(stdout)?.[0] ?? "pdflatex failed"]),
    ...(log.match(/Overfull \\[hv]box \([^)]*\)[^\d[]*\d*/g) ?? []),
    ...[...new Set(document.match(/U\+[\dA-F]+/g))].map((code) => `no command for ${code}`),
  ];
  return [Number(/\((\d+) pages?/.exec(log)?.[1] ?? 0), faults];
}

function compileAll(folder: string): void {
  const programs = [...examples(), ...calculi.map(helpOf)];
  const totals = { documents: 0, pages: 0, faulty: 0 };
  for (const program of programs.filter(({ name }) => name.includes(options.only))) {
    const [pages, faults] = compile(program.name, documentOf(program), folder);
    totals.documents += 1;
    totals.pages += pages;
    if (faults.length === 0) continue;
    totals.faulty += 1;
    console.log(`${program.name}: ${faults.length} faults, such as: ${faults[0]}`);
  }
  console.log(`${totals.documents} documents, ${totals.pages} pages, ${totals.faulty} with faults`);
  if (totals.faulty > 0) process.exitCode = 1;
}

if (options.help) {
  console.log(usage);
} else if (options.keep !== undefined) {
  mkdirSync(options.keep, { recursive: true });
  compileAll(options.keep);
} else {
  const folder = mkdtempSync(join(tmpdir(), "knot-latex-"));
  try {
    compileAll(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
