// One run of the language server, with the client that talks to it.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { bootDocuments } from "./documents";
import type { Launch } from "./launch";

// The library would show several messages for one failure, and none of them gives the cause.
class QuietClient extends lsp.LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  override async stop(timeout?: number): Promise<void> {
    if (this.isRunning()) await super.stop(timeout);
  }
}

const startSeconds = 30;
const longestCause = 300;

export class Server {
  private readonly process: ChildProcess;
  private readonly client: QuietClient;
  // The server looks at the disk again whenever it gets a message.
  private readonly imports = vscode.workspace.createFileSystemWatcher("**/*.{boot,syd,xml,blp}");
  private readonly startTimer: NodeJS.Timeout;
  private errorOutput = "";
  private isOver = false;

  /** `onFailure` is called at most once, and never after `stop`. */
  constructor(
    private readonly launch: Launch,
    checked: lsp.DocumentSelector,
    output: vscode.OutputChannel,
    private readonly onFailure: (message: string) => void,
  ) {
    output.appendLine(`Starting ${[launch.program, ...launch.args].join(" ")}`);
    // The library cannot end a program that never answers, so the process is started here.
    this.process = spawn(launch.program, launch.args, { cwd: launch.cwd, windowsHide: true });
    this.process.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-longestCause);
    });
    this.process.on("error", (error) => {
      this.fail(`could not be started: ${error.message}`);
    });
    this.process.on("close", (status, signal) => {
      this.fail(`ended with ${signal ?? `status ${status ?? 0}`}. ${this.errorOutput}`);
    });
    this.startTimer = setTimeout(() => {
      this.fail(`did not answer in ${startSeconds} seconds. Does it call bootstrap::run_cli?`);
    }, startSeconds * 1000);

    const spawned = once(this.process, "spawn").then(() => this.process);
    this.client = new QuietClient("bootstrap", "BootStrap", () => spawned, {
      documentSelector: bootDocuments,
      outputChannel: output,
      synchronize: { fileEvents: this.imports },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: lsp.ErrorAction.Continue }),
        // The same text would make it crash again.
        closed: () => ({ action: lsp.CloseAction.DoNotRestart }),
      },
    });
    this.connect(checked).catch((error: unknown) => {
      // The end of the process, or else the timer, tells the user.
      output.appendLine(String(error));
    });
  }

  async stop(): Promise<void> {
    this.isOver = true;
    clearTimeout(this.startTimer);
    this.imports.dispose();
    const wasRunning = this.client.isRunning();
    // The client has logged any error, and the process is ended either way.
    await this.client.stop().catch(() => undefined);
    const kill = (): boolean => this.process.kill("SIGKILL");
    if (wasRunning) setTimeout(kill, 2000).unref();
    else kill();
  }

  private async connect(checked: lsp.DocumentSelector): Promise<void> {
    await this.client.start();
    if (!this.client.isRunning()) return;
    clearTimeout(this.startTimer);
    if (this.isOver) await this.client.stop();
    else this.synchronize(checked);
  }

  // In the client's own selector, the other formats would also get a formatter and more that do nothing for them.
  private synchronize(documentSelector: lsp.DocumentSelector): void {
    const registration = { id: "checked", registerOptions: { documentSelector } };
    const changes = this.client.getFeature(lsp.DidChangeTextDocumentNotification.method);
    changes.clear(); // or a change to a .boot file would be sent twice
    changes.register({
      ...registration,
      registerOptions: { documentSelector, syncKind: lsp.TextDocumentSyncKind.Incremental },
    });
    this.client.getFeature(lsp.DidCloseTextDocumentNotification.method).register(registration);
    this.client.getFeature(lsp.DidOpenTextDocumentNotification.method).register(registration);
  }

  private fail(what: string): void {
    if (this.isOver) return;
    void this.stop();
    this.onFailure(`The language server "${this.launch.program}" ${what}`.trim());
  }
}
