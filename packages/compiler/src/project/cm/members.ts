/** What a member stands for, by its class. */
import type { Diagnostic, Span } from "@knotml/source";
import type { DescriptionPath, Member, Name, ToolOption } from "@knotml/syntax";
import type { Build } from "../../build.js";
import { librariesNamed } from "../../library/exposed.js";
import { describeUnreadable } from "../errors.js";
import { generatorOf, type Generator } from "../generated.js";
import { respell } from "../letter-case.js";
import { isBasisPath, isDescriptionPath, isSourcePath } from "../paths.js";
import { resolvePath, type Anchors } from "./anchors.js";
import {
  describeBadDescription,
  describeToolNotRun,
  describeUnknownAnchor,
  describeUnknownClass,
} from "./errors.js";

export type Part = { readonly span: Span } & (
  | {
      readonly tag: "Source";
      readonly path: string;
      readonly generator?: Generator;
      readonly isLocal: boolean;
    }
  | { readonly tag: "Description"; readonly path: string; readonly anchors: Anchors }
  | { readonly tag: "BasisFile"; readonly path: string }
  /** The paths are those of ML Basis files under `$(SML_LIB)`. */
  | { readonly tag: "Library"; readonly paths: readonly string[] }
);

/** A member, or one that a tool's options describe. */
type Entry = Pick<Member, "path" | "toolClass" | "options">;

/** These write `FILE.sml`. */
const otherGenerators = new Set(["ml-ulex", "ml-antlr", "mlburg", "ml-burg"]);

/** Expands the members of one description. */
export class Members {
  /** The classes that `ending : suffix (class)` has declared. */
  private readonly suffixes = new Map([
    ["burg", "mlburg"],
    ["nw", "noweb"],
  ]);

  constructor(
    private readonly build: Build,
    private readonly anchors: Anchors,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  expand(entry: Entry, holder = entry.path.span.file): Part[] {
    const { path: written, toolClass, options } = entry;
    const { span } = written;
    const declared = toolClass?.text.toLowerCase();
    if (declared === "tool") return []; // A plug-in of CM's. Knot's tools are built in.
    if (declared === "suffix") return this.declareSuffix(entry);
    const resolution = resolvePath(written, holder, this.anchors);
    if ("anchor" in resolution) {
      const paths = librariesNamed(written.text);
      if (paths.length > 0) return [{ tag: "Library", paths, span }];
      return this.fail(describeUnknownAnchor(resolution.anchor, written));
    }
    const path = respell(this.build, resolution.path, span);
    const kind = declared ?? this.classOf(path) ?? (this.build.list(path) && "dir");
    switch (kind) {
      case "sml":
        return [{ tag: "Source", path, span, isLocal: isLocal(options) }];
      case "mllex":
        return [{ tag: "Source", path, span, generator: "lex", isLocal: false }];
      case "mlyacc":
        return [
          {
            tag: "Source",
            path,
            span,
            generator: "yacc",
            isLocal: isLocal(listIn(options, "smloptions")),
          },
        ];
      case "cm":
        return [this.expandDescription(path, entry)];
      case "mlb":
        return [{ tag: "BasisFile", path, span }];
      case "dir":
        return this.expandFolder(path, entry);
      case "make":
      case "shell":
        return this.readTarget(
          kind,
          targetOf(options, wordIn(options, "target") ?? written),
          holder,
        );
      case "noweb":
        return nowebTargets(entry).flatMap((target) => this.readTarget(kind, target, holder));
      default:
        if (!kind || !otherGenerators.has(kind)) {
          return this.fail(describeUnknownClass(toolClass ?? written, toolClass !== undefined));
        }
        return this.readTarget(
          kind,
          targetOf([], { ...written, text: `${written.text}.sml` }),
          holder,
        );
    }
  }

  private classOf(path: string): string | undefined {
    const declared = this.suffixes.get(path.slice(path.lastIndexOf(".") + 1));
    const generator = generatorOf(path);
    if (declared || generator) return declared ?? `ml${generator}`;
    if (isSourcePath(path)) return "sml";
    return isDescriptionPath(path) ? "cm" : isBasisPath(path) ? "mlb" : undefined;
  }

  private declareSuffix({ path, options }: Entry): Part[] {
    const name = wordIn(options, "class") ?? options[0]?.name;
    if (!name)
      return this.fail(
        describeBadDescription("a suffix needs a class, as in `ml : suffix (sml)`", path.span),
      );
    this.suffixes.set(path.text, name.text.toLowerCase());
    return [];
  }

  /** Before there were anchors, a library of SML/NJ's went by its bare name. */
  private expandDescription(path: string, { path: { text, span }, options }: Entry): Part {
    const paths = librariesNamed(`$/${text}`);
    if (paths.length > 0 && !this.build.files(path)) return { tag: "Library", paths, span };
    const anchors = new Map(this.anchors);
    for (const { name, options: binding = [] } of options) {
      if (name.text === "bind") this.bindAnchor(anchors, name, binding);
    }
    return { tag: "Description", path, anchors, span };
  }

  /** The value is read with the anchors as they were before. */
  private bindAnchor(
    anchors: Map<string, string>,
    { span }: Name,
    binding: readonly ToolOption[],
  ): void {
    const [anchor, value] = [wordIn(binding, "anchor"), wordIn(binding, "value")];
    if (!anchor || !value) {
      return this.report(describeBadDescription("`bind` takes `(anchor:NAME value:FOLDER)`", span));
    }
    const resolution = resolvePath(value, span.file, this.anchors);
    if ("path" in resolution) anchors.set(anchor.text, resolution.path);
    else anchors.delete(anchor.text);
  }

  /** Options name the members inside the folder. Without any, they are its SML files. */
  private expandFolder(folder: string, { path: written, options }: Entry): Part[] {
    const holder = folder === "" ? "" : `${folder}/`;
    if (options.length > 0) {
      return options.flatMap(({ name, options: fields = [] }) => {
        return this.expand(targetOf(fields, fields[0]?.name ?? name), holder);
      });
    }
    const names = this.build.list(folder);
    if (!names) return this.fail(describeUnreadable(folder, "it is not a folder", written.span));
    const sources = names.filter((name) => !name.startsWith(".") && this.classOf(name) === "sml");
    return sources
      .sort()
      .map((name) => ({ tag: "Source", path: holder + name, span: written.span, isLocal: false }));
  }

  /** To build or to open a project runs none of its commands. */
  private readTarget(tool: string, target: Entry, holder: string): Part[] {
    this.report(describeToolNotRun(tool, target.path.text, target.path.span));
    return this.expand(target, holder);
  }

  private fail(diagnostic: Diagnostic): Part[] {
    this.report(diagnostic);
    return [];
  }
}

function listIn(options: readonly ToolOption[], label: string): readonly ToolOption[] {
  return options.find(({ name, options }) => name.text === label && options)?.options ?? [];
}

function wordIn(options: readonly ToolOption[], label: string): DescriptionPath | undefined {
  return listIn(options, label)[0]?.name;
}

function isLocal(options: readonly ToolOption[]): boolean {
  return options.some(({ name }) => name.text === "local");
}

/** A file that is to be read by the `class` and the `options` among `fields`. */
function targetOf(fields: readonly ToolOption[], path: DescriptionPath): Entry {
  return { path, toolClass: wordIn(fields, "class"), options: listIn(fields, "options") };
}

function nowebTargets({ path, options }: Entry): Entry[] {
  const folder = wordIn(options, "subdir")?.text ?? "NW";
  const inFolder = (name: DescriptionPath): DescriptionPath => ({
    ...name,
    text: `${folder}/${name.text}`,
  });
  const targets = options.flatMap(({ name, options: fields }) => {
    if (fields && name.text !== "target") return [];
    return targetOf(
      fields ?? [],
      inFolder(wordIn(fields ?? [], "name") ?? fields?.[0]?.name ?? name),
    );
  });
  const stem = path.text.replace(/\.nw$/, "");
  const usual = [".sig", ".sml"].map((ending) =>
    targetOf([], inFolder({ ...path, text: stem + ending })),
  );
  return targets.length > 0 ? targets : usual;
}
