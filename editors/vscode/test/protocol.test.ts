// Each feature of the server, with the capabilities that VS Code's client declares.
import assert from "node:assert/strict";
import * as path from "node:path";
import { type TestContext, test } from "node:test";
import * as lsp from "vscode-languageserver-protocol/node";
import { URI } from "vscode-uri";
import { Session, recordStart } from "./session";
import { Folder, eventually } from "./support";

const start = recordStart();
const range = (line: number, from: number, to: number): lsp.Range => lsp.Range.create(line, from, line, to);

interface Opened {
  session: Session;
  connection: lsp.ProtocolConnection;
  textDocument: lsp.TextDocumentIdentifier;
  common: string;
}

async function opened(t: TestContext, text: string, commonText = "configure Leaf theirs end\n"): Promise<Opened> {
  const folder = new Folder();
  const session = new Session(await start);
  t.after(async () => {
    folder.remove();
    await session.close();
  });
  await session.initialize();
  // VS Code encodes more characters of a URI than most editors do.
  const common = URI.file(folder.write("c++ (1)/common.boot", commonText)).toString();
  const textDocument = await session.open(path.join(folder.path, "c++ (1)/app.boot"), text);
  return { session, connection: session.connection, textDocument, common };
}

test("the client's start is one that the server takes", async () => {
  const { args, params } = await start;
  assert.deepEqual(args, ["lsp"]);
  assert.equal(params.clientInfo?.name, "Visual Studio Code");
  // Other extensions built on the same client add these.
  const session = new Session({ params, args: [...args, "--stdio", `--clientProcessId=${process.pid}`] });
  const capabilities = await session.initialize();
  await session.close();
  assert.equal(capabilities.positionEncoding, "utf-16");
  // The client could not register one command for two servers.
  assert.equal(capabilities.executeCommandProvider, undefined);
});

test("a typo has a range in UTF-16 and a quick fix that mends it", async (t) => {
  const text = "configure Leaf\r\nwith note 😀é with sise 1\r\nend";
  const { session, connection, textDocument } = await opened(t, text);
  const diagnostics = session.diagnostics.get(textDocument.uri) ?? [];
  const typo = range(1, 19, 23);
  assert.deepEqual(diagnostics.map(({ code, range }) => [code, range]), [["unknown-property", typo]]);

  const context = { diagnostics, triggerKind: lsp.CodeActionTriggerKind.Automatic };
  const actions = await connection.sendRequest(lsp.CodeActionRequest.type, { textDocument, range: typo, context });
  assert.deepEqual(
    (actions as lsp.CodeAction[]).map(({ kind, edit }) => [kind, edit]),
    [["quickfix", { changes: { [textDocument.uri]: [{ range: typo, newText: "size" }] } }]],
  );

  await connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ range: typo, rangeLength: 4, text: "size" }],
  });
  await eventually(() => {
    assert.deepEqual(session.diagnostics.get(textDocument.uri), []);
  });
});

test("an error in an import shows in both files", async (t) => {
  const { session, textDocument, common } = await opened(t, "import common.boot", "configure Laef end");
  await eventually(() => {
    assert.deepEqual(session.diagnostics.get(common)?.map(({ range }) => range), [range(0, 10, 14)]);
  });
  const related = session.diagnostics.get(textDocument.uri)?.[0]?.relatedInformation ?? [];
  assert.deepEqual(related.map(({ location }) => URI.parse(location.uri).toString()), [common]);
});

const valid = "import common.boot\nconfigure   Leaf mine\nwith peer reference theirs\nwith size 1\nend\n";

test("completion offers the names that fit", async (t) => {
  const { connection, textDocument } = await opened(t, valid);
  const position = { line: 2, character: 22 };
  const list = await connection.sendRequest(lsp.CompletionRequest.type, { textDocument, position });
  assert.deepEqual(
    (list as lsp.CompletionList).items.map(({ textEdit }) => textEdit),
    [{ range: range(2, 20, 26), newText: "theirs" }],
  );
});

test("hover is Markdown", async (t) => {
  const { connection, textDocument } = await opened(t, valid);
  const position = { line: 3, character: 6 };
  const hover = await connection.sendRequest(lsp.HoverRequest.type, { textDocument, position });
  assert.ok(lsp.MarkupContent.is(hover?.contents));
  assert.equal(hover.contents.kind, "markdown");
  assert.match(hover.contents.value, /set_size\(int\)/);
});

test("a definition is found in an import", async (t) => {
  const { connection, textDocument, common } = await opened(t, valid);
  const position = { line: 2, character: 22 };
  const location = await connection.sendRequest(lsp.DefinitionRequest.type, { textDocument, position });
  assert.ok(lsp.Location.is(location));
  assert.deepEqual([URI.parse(location.uri).toString(), location.range], [common, range(0, 15, 21)]);
});

test("symbols are nested", async (t) => {
  const { connection, textDocument } = await opened(t, "configure Leaf outer with peer configure Leaf inner end end");
  const symbols = await connection.sendRequest(lsp.DocumentSymbolRequest.type, { textDocument });
  const [outer] = symbols ?? [];
  assert.ok(lsp.DocumentSymbol.is(outer));
  assert.deepEqual([outer.name, outer.children?.map(({ name }) => name)], ["outer", ["inner"]]);
});

test("formatting gives the layout of fmt", async (t) => {
  const { connection, textDocument } = await opened(t, "configure   Leaf with size 1 end");
  const options = { tabSize: 4, insertSpaces: true };
  const edits = await connection.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument, options });
  assert.deepEqual(edits, [{ range: range(0, 0, 32), newText: "configure Leaf\n  with size 1\nend\n" }]);
});
