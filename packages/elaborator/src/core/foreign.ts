import type { Expression } from "@knotml/syntax";
import { report, type Context } from "../context.js";
import { error } from "../errors/wording.js";
import { failedExpression, type Inferred } from "./identifiers.js";

export function inferImport(context: Context, { span }: Expression & { tag: "Import" }): Inferred {
  report(context, error("unsupported", span, "`_import` is not supported"));
  return failedExpression;
}
