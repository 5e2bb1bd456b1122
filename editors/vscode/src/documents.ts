// Which documents the server gets.
import * as path from "node:path";
import type { TextDocumentFilter } from "vscode-languageclient/node";

// Other schemes, such as that of the old side of a diff, would be checked without their imports.
function ofLanguage(language: string): TextDocumentFilter[] {
  return ["file", "untitled"].map((scheme) => ({ language, scheme }));
}

/** These have every feature. */
export const bootDocuments = ofLanguage("boot");

/** These get diagnostics. No XML file is among them unless the user asks, as most have nothing to do with wiring. */
export function checkedDocuments(otherFiles: readonly string[]): TextDocumentFilter[] {
  const others = otherFiles.map((glob) => ({
    scheme: "file",
    pattern: path.isAbsolute(glob) ? glob : glob.replace(/^(\.\/|\*\*\/)?/, "**/"),
  }));
  return [...bootDocuments, ...ofLanguage("syllad"), ...others];
}
