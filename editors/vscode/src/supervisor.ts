// Decides when the server runs.
import * as path from "node:path";
import * as vscode from "vscode";
import { checkedDocuments } from "./documents";
import { type Folder, SettingError, builtFiles, findProgram, launchOf } from "./launch";
import { watchRebuilds } from "./rebuilds";
import { Server } from "./server";

function localFolders(): Folder[] {
  return (vscode.workspace.workspaceFolders ?? [])
    .filter((folder) => folder.uri.scheme === "file")
    .map((folder) => ({ name: folder.name, path: folder.uri.fsPath }));
}

// With the first folder's own settings, which so go on working when a second folder is added.
function setting(name: string): unknown {
  return vscode.workspace.getConfiguration("bootstrap", vscode.workspace.workspaceFolders?.[0]).get(name);
}

function checked(): ReturnType<typeof checkedDocuments> {
  const globs = setting("otherFiles");
  return checkedDocuments(Array.isArray(globs) ? globs.filter((glob) => typeof glob === "string") : []);
}

function missingProgram(program: string): string {
  return path.isAbsolute(program)
    ? `"${program}" does not exist or cannot be run. Build it, or change the setting bootstrap.program.`
    : `"${program}" is not on PATH. Set bootstrap.program to the path of your program, such as "build/app".`;
}

export class Supervisor {
  private server: Server | undefined;
  private rebuilds: vscode.Disposable | undefined;
  private state: "waiting" | "started" | "stopped" = "waiting";
  // Each start or stop waits for the one before it, so that no two servers run at once.
  private queue = Promise.resolve();

  constructor(private readonly output: vscode.OutputChannel) {}

  /** Starts the server for the first document that it checks. A window without one never hears of it. */
  async startIfNeeded(documents = vscode.workspace.textDocuments): Promise<void> {
    if (this.state !== "waiting") return;
    const selector = checked();
    if (documents.some((document) => vscode.languages.match(selector, document) > 0)) await this.restart();
  }

  /** Follows a change of the settings or folders. */
  update(): Promise<void> {
    return this.state === "started" ? this.restart() : this.startIfNeeded();
  }

  async restart(): Promise<void> {
    // The workspace can choose the program, and even the default one runs the workspace's scripts.
    if (!vscode.workspace.isTrusted) return;
    this.state = "started";
    await this.enqueue(async () => {
      await this.end();
      if (this.state === "started") this.begin();
    });
  }

  stop(): Promise<void> {
    this.state = "stopped";
    return this.enqueue(() => this.end());
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(step).catch((error: unknown) => {
      void this.report(error instanceof SettingError ? error.message : String(error));
    });
    return this.queue;
  }

  private begin(): void {
    const launch = launchOf(setting("program"), setting("arguments"), localFolders());
    this.rebuilds = watchRebuilds(builtFiles(launch), () => void this.restart());
    const program = findProgram(launch);
    if (program === undefined) throw new SettingError(missingProgram(launch.program));
    this.server = new Server({ ...launch, program }, checked(), this.output, (message) => void this.report(message));
  }

  private async end(): Promise<void> {
    this.rebuilds?.dispose();
    await this.server?.stop();
    this.rebuilds = this.server = undefined;
  }

  private async report(message: string): Promise<void> {
    this.output.appendLine(message);
    const choice = await vscode.window.showErrorMessage(message, "Open Settings", "Show Output", "Restart");
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "bootstrap.program");
    } else if (choice === "Show Output") {
      this.output.show();
    } else if (choice === "Restart") {
      await this.restart();
    }
  }
}
