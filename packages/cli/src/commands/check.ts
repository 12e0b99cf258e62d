import type { Stage } from "@knotml/codegen";
import { standardOutput, write } from "../host/streams.js";
import type { Status } from "../status.js";
import { report, type Workspace } from "./workspace.js";

export function check({ request, compiler }: Workspace): Status {
  const { paths, print } = request;
  const stages = print.filter((each): each is Stage => each !== "il" && each !== "core");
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
    if (stage === "il" || stage === "core") show(stage, compiler.print(checked, stage));
  }
  return report(request, checked);
}
