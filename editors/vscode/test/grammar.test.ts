import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import * as lsp from "vscode-languageserver-protocol/node";
import { highlight } from "./highlighter";
import { Session, recordStart } from "./session";
import { extensionFolder, root } from "./support";

// By the start of a scope; the first that fits counts. Where the server has a token type for it, that is its name.
const kinds = Object.entries({
  "keyword.operator.syllad": "operator",
  keyword: "keyword",
  storage: "keyword",
  comment: "comment",
  "entity.name.type": "class",
  "entity.name.function": "method",
  "variable.other.property": "property",
  "variable.parameter": "parameter",
  variable: "variable",
  "constant.numeric": "number",
  "constant.character": "escape",
  constant: "constant",
  "string.unquoted": "word",
  string: "string",
  invalid: "invalid",
});

function kindOf(scope = ""): string | undefined {
  return kinds.find(([start]) => scope.startsWith(start))?.[1];
}

/** The expectation marks each token as ‹kind text›. The source is the same without the marks. */
async function expectTokens(expected: string, scope?: string): Promise<void> {
  const { lines } = await highlight(expected.replace(/‹\w+ |›/g, ""), scope);
  const marked = lines.map(({ text, tokens }) =>
    tokens.map(({ startIndex, endIndex, scopes }) => {
      const [part, kind] = [text.slice(startIndex, endIndex), kindOf(scopes.at(-1))];
      return kind === undefined || part === "" ? part : `‹${kind} ${part}›`;
    }).join(""),
  );
  const runOfOneKind = /‹(\w+) [^›]*(?:›‹\1 [^›]*)*›/g;
  assert.equal(marked.join("\n").replace(runOfOneKind, (run) => run.replace(/›‹\w+ /g, "")), expected);
}

const expectations: Record<string, string[]> = {
  "an object": [
    "‹keyword configure› ‹class net::Server› ‹variable server› ‹keyword construct› ‹parameter port›: ‹number 80›",
    "‹keyword with› ‹property retry›.‹property delay› ‹number 1h30m› ‹keyword with› ‹property host› ‹word 10.0.0.1›",
    "‹keyword call› ‹method use› ‹keyword reference› ‹variable db›.‹property pool› ‹constant null› ‹keyword end›",
  ],
  "a keyword in the place of a name or a literal": [
    "‹keyword configure› ‹class for› ‹variable if› ‹keyword with› ‹property call› ‹word env› ‹keyword with› ‹property format› ‹word text›",
    "‹keyword call› ‹method end› ‹word let› ‹word else› ‹word endless› ‹keyword end›",
  ],
  "a mark that starts a comment only in some places": [
    "‹keyword let› ‹variable colour› ‹word #fff› ‹comment # white›",
    "‹keyword let› ‹variable map› { ‹word a›: ‹word //host›, ‹comment /* b */ ›‹word c›: ‹word d#e› }",
  ],
  escapes: [
    String.raw`‹keyword let› ‹variable a› [‹string "›‹escape \"›‹invalid \n›‹string "›, ‹string @@"\n"@ "@@›]`,
    String.raw`‹keyword let› ‹variable b› ‹keyword escaped› ‹string "›‹escape \n\{324}›‹invalid \q›‹string "›`,
  ],
  "a template": [
    '‹keyword import› ‹keyword text› ‹string "a›‹escape @@›@‹variable host›‹string :›@|‹variable port› ‹operator +› ‹number 1›|‹string "›',
    '‹keyword import› ‹keyword text› ‹string "›@‹keyword for›[‹variable x›‹string  ›‹keyword in›‹string  ›@‹variable xs›]‹string {›@‹method f›[‹number 1›]‹string } in"›',
    '‹keyword import› ‹keyword text› ‹string @@"@verb"@a" ›@#|‹variable a› ‹operator ||› ‹variable b›|#‹string "@@›',
  ],
  "an expression": [
    String.raw`‹keyword if› ‹keyword eval› ‹string "›‹method len›(‹string 'a'›) ‹operator ==› ‹string \"b\""› ‹keyword end›`,
    '‹keyword if› ‹keyword eval› ‹string @"›‹variable a› ‹operator !=› ‹string "b""@› ‹keyword end›',
  ],
  "code that is unfinished ends with its string": [
    "‹keyword if› ‹keyword eval› ‹string \"›‹number 1› ‹comment // one›‹string \"› ‹keyword end›",
    "‹keyword if› ‹keyword eval› ‹string \"'a\"› ‹keyword end›",
    '‹keyword import› ‹keyword text› ‹string "›@‹keyword if›[‹string "› ‹keyword barrier›',
  ],
  "an unfinished line leaves the next ones alone": [
    "‹keyword configure› ‹class A›",
    "  ‹keyword with› ‹property size›",
    "  ‹keyword with› ‹property tags› [‹word a›,",
    "  ‹keyword call› ‹method start›",
    "‹keyword let› ‹variable b›",
    "‹keyword let› ‹variable c› ‹number 1›",
  ],
};

for (const [name, lines] of Object.entries(expectations)) test(name, () => expectTokens(lines.join("\n")));

test("a script", () =>
  expectTokens(
    "‹keyword const› ‹class Integer› ‹variable n› ‹operator =› ‹method max›(‹number 0xff›, ‹constant LINE›); ‹comment # n›\n" +
      String.raw`‹keyword return› ‹string 'a›‹escape \'›‹string '›;`,
    "source.syllad",
  ));

function filesIn(folder: string, extension: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesIn(file, extension) : file.endsWith(extension) ? [file] : [];
  });
}

// The server does not tell these apart as the grammar does.
function coarse(kind: string | undefined): string | undefined {
  return kind !== undefined && ["word", "string", "number", "constant"].includes(kind) ? "literal" : kind;
}

/** The server's semantic tokens say what the real parser took each word for. */
async function disagreements(session: Session, types: string[], file: string): Promise<string[]> {
  const source = readFileSync(file, "utf8");
  const textDocument = await session.open(file, source);
  assert.deepEqual(session.diagnostics.get(textDocument.uri)?.filter(({ code }) => code === "syntax"), [], file);
  const data = (await session.connection.sendRequest(lsp.SemanticTokensRequest.type, { textDocument }))?.data ?? [];
  await session.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument });
  assert.notEqual(data.length, 0, file);
  const { lines, isClosed } = await highlight(source);
  const found = isClosed ? [] : [`${file}: a rule is still open at the end`];
  for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
    const [down = 0, right = 0, length = 0, type = 0] = data.slice(at, at + 4);
    [line, column] = [line + down, down === 0 ? column + right : right];
    const { text, tokens } = lines[line] ?? assert.fail(file);
    const wanted = types[type] ?? assert.fail(file);
    for (const { startIndex, endIndex, scopes } of tokens) {
      if (endIndex <= column || startIndex >= column + length) continue;
      // The server does not look into strings. But a member may follow one, and bytes hold comments.
      const kind = kindOf(wanted === "property" || wanted === "comment" ? scopes.at(-1) : scopes[1]);
      if (coarse(kind) === coarse(wanted)) continue;
      found.push(`${file}:${line + 1}: ${text.slice(startIndex, endIndex)} is ${wanted}, not ${kind ?? "plain"}`);
    }
  }
  return found;
}

test("the grammar agrees with the parser on the samples, the stored files and the corner cases", async (t) => {
  const session = new Session(await recordStart());
  t.after(() => session.close());
  const types = (await session.initialize()).semanticTokensProvider?.legend.tokenTypes ?? [];
  const folders = [`${root}/samples`, `${root}/tests/system/promises`, `${extensionFolder}/test`];
  const files = folders.flatMap((folder) => filesIn(folder, ".boot"));
  assert.ok(files.length > 15);
  const found: string[] = [];
  for (const file of files) found.push(...(await disagreements(session, types, file)));
  assert.deepEqual(found, []);
});
