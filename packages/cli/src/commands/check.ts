import type { Stage } from "@knotml/codegen";
import type { Printable } from "../arguments.js";
import { standardOutput, write } from "../host/streams.js";
import type { Status } from "../status.js";
import { report, type Workspace } from "./workspace.js";

function isTyped(stage: Printable): stage is Exclude<Printable, Stage> {
  return stage === "signature" || stage === "il" || stage === "core";
}

export function check(workspace: Workspace): Status {
  const { request, compiler } = workspace;
  const { paths, print } = request;
  const stages = print.filter((each): each is Stage => !isTyped(each));
  const options = { ...request.options, keepIL: stages.length < print.length };
  const show = (stage: string, text: string): void => {
    const heading = print.length > 1 || stages.length > 0 ? `(* ${stage} *)\n` : "";
    write(standardOutput, `${heading}${text.trimEnd()}\n`);
  };
  const checked =
    stages.length === 0
      ? compiler.check(paths, options)
      : compiler.compile(paths, {
          ...options,
          output: { ...options.output, print: { stages, show } },
        });
  for (const stage of checked.accepted ? print : []) {
    if (isTyped(stage)) show(stage, compiler.print(checked, stage));
  }
  return report(workspace, checked);
}
