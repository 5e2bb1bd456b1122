// The real server behind VS Code's protocol library, started just as the extension starts it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import * as lsp from "vscode-languageserver-protocol/node";
import { URI } from "vscode-uri";
import { eventually, probe } from "./support";
import { Window } from "./window";

export interface Start {
  args: string[];
  params: lsp.InitializeParams;
}

/** Runs the packaged extension, and notes what its client sends first. */
export async function recordStart(): Promise<Start> {
  const window = new Window({ "bootstrap.program": "./recorder" });
  try {
    window.folder.script("recorder", `printf '%s\\n' "$@" >args\ntee input | "${probe()}" "$@"`);
    window.open("app.boot", "");
    await window.activate();
    await eventually(() => {
      assert.equal(window.problems.size, 1, window.output);
    });
    const read = (name: string): string => readFileSync(path.join(window.folder.path, name), "utf8");
    const request = JSON.parse(read("input").split(/Content-Length: \d+\r\n\r\n/)[1] ?? "") as lsp.RequestMessage;
    assert.equal(request.method, "initialize");
    return { args: read("args").trim().split("\n"), params: request.params as lsp.InitializeParams };
  } finally {
    await window.close();
  }
}

export class Session {
  readonly connection: lsp.ProtocolConnection;
  readonly diagnostics = new Map<string, lsp.Diagnostic[]>();
  private readonly exit: Promise<unknown[]>;

  constructor(private readonly start: Start) {
    const server = spawn(probe(), start.args, { stdio: ["pipe", "pipe", "inherit"] });
    this.exit = once(server, "exit");
    this.connection = lsp.createProtocolConnection(server.stdout, server.stdin);
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      this.diagnostics.set(URI.parse(uri).toString(), diagnostics);
    });
    this.connection.listen();
  }

  async initialize(): Promise<lsp.ServerCapabilities> {
    const { capabilities } = await this.connection.sendRequest(lsp.InitializeRequest.type, this.start.params);
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    return capabilities;
  }

  /** Returns once the document has its diagnostics. */
  async open(file: string, text: string): Promise<lsp.TextDocumentIdentifier> {
    const uri = URI.file(file).toString();
    const textDocument = { uri, languageId: "boot", version: 1, text };
    this.diagnostics.delete(uri);
    await this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    await eventually(() => {
      assert.ok(this.diagnostics.has(uri));
    });
    return { uri };
  }

  async close(): Promise<void> {
    await this.connection.sendRequest(lsp.ShutdownRequest.type);
    await this.connection.sendNotification(lsp.ExitNotification.type);
    assert.deepEqual(await this.exit, [0, null]);
    this.connection.dispose();
  }
}
