import { Survey } from "@knotml/compiler";
import { format } from "@knotml/formatter";
import type { TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "./analysis.js";
import { pathOf } from "./documents.js";

/** One edit of the whole text, or none. A syntax error has been published already. */
export function formatDocument(analysis: Analysis, document: TextDocument): TextEdit[] | null {
  const { documents, library, options, projects, formatWidth: width } = analysis;
  const file = { name: pathOf(document.uri), text: document.getText() };
  if (/\.(cm|lex|grm)$/i.test(file.name)) return null;
  const survey = new Survey(documents, library, options);
  const entry = projects.entryOf(file.name);
  if (entry !== file.name) survey.follow([entry]);
  const { text } = format(file, { ...survey.readingOf(file.name), width });
  if (text === undefined) return null;
  const range = { start: document.positionAt(0), end: document.positionAt(file.text.length) };
  return text === file.text ? [] : [{ range, newText: text }];
}
