/** `knot lsp`. This file is bundled apart, and is the whole of a worker thread. */
import { startServer } from "@knotml/language-server";
import { FileHost, openLibrary } from "../host/file-host.js";

startServer({
  input: process.stdin,
  output: process.stdout,
  disk: new FileHost([], false),
  library: openLibrary(__dirname),
  libraryFor: (defaultInt) => openLibrary(__dirname, defaultInt),
});
