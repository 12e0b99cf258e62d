import { readFile, writeFile } from "node:fs/promises";
import { createUnplugin, type UnpluginMessage, type UnpluginOptions } from "unplugin";
import type { Options } from "./compilation.js";
import { CompilerThread } from "./thread.js";

/** A query, such as Vite's `?raw`, asks for something else. */
const importable = /\.(sml|sig|fun|knot|mlb|cm)$/i;

const plugin = createUnplugin<Options | undefined, false>((options = {}, { framework }) => {
  const compiler = new CompilerThread(options);
  let wantsSourceMap = false;
  return {
    name: "knot",
    enforce: "pre",
    load: {
      filter: { id: importable },
      async handler(path) {
        const result = await compiler.compile({ path, wantsSourceMap });
        // Before any error, so that mending it starts another build.
        for (const input of result.inputs) this.addWatchFile(input);
        for (const warning of result.warnings) this.warn(warning);
        // Vite stops at the first error that it is told of.
        const errors = framework === "esbuild" ? result.errors : asOne(result.errors);
        for (const error of errors) this.error(error);
        if (options.declarations && result.declarations !== undefined) {
          await update(path.replace(importable, ".d.$1.ts"), result.declarations);
        }
        return { code: result.code, map: result.map };
      },
    },
    vite: {
      configResolved({ command, build }) {
        wantsSourceMap = command === "serve" || Boolean(build.sourcemap);
      },
    },
    esbuild: {
      loader: "js",
      onLoadFilter: /\.(sml|sig|fun|knot|mlb|cm|SML|SIG|FUN|KNOT|MLB|CM)$/,
      config({ sourcemap }) {
        wantsSourceMap = Boolean(sourcemap);
      },
    },
  } satisfies UnpluginOptions;
});

export const vitePlugin = plugin.vite;
export const esbuildPlugin = plugin.esbuild;

function asOne(errors: readonly UnpluginMessage[]): UnpluginMessage[] {
  const message = errors.map((each) => each.message).join("\n\n");
  return errors.slice(0, 1).map((first) => ({ ...first, message }));
}

/** A file that would stay the same is not touched, so that no watcher starts again. */
async function update(path: string, text: string): Promise<void> {
  const old = await readFile(path, "utf8").catch(() => undefined);
  if (old !== text) await writeFile(path, text);
}
