/** Starts `knot lsp`. All the rest is the server's. */
import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const settings = workspace.getConfiguration("knot");
  // On Windows npm installs the command as a batch file, which only a shell can run.
  const options = { shell: process.platform === "win32" };
  client = new LanguageClient(
    "knot",
    "Knot",
    { command: settings.get("command", "knot"), args: ["lsp"], options },
    {
      documentSelector: ["sml", "knot", "mlb", "cm", "ml-lex", "ml-yacc"].map((language) => ({
        language,
      })),
      initializationOptions: {
        successorML: settings.get("successorML"),
        smlnj: settings.get("smlnj"),
        defaultAnnotations: settings.get("defaultAnnotations"),
        defaultType: settings.get("defaultType"),
        pathVariables: settings.get("pathVariables"),
        formatWidth: settings.get("formatWidth"),
      },
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
