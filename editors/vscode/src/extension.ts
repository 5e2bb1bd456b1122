import * as vscode from "vscode";
import { Supervisor } from "./supervisor";

const serverSettings = ["bootstrap.program", "bootstrap.arguments", "bootstrap.otherFiles"];

let active: Supervisor | undefined;

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("BootStrap");
  const supervisor = new Supervisor(output);
  active = supervisor;
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("bootstrap.restartServer", () => supervisor.restart()),
    vscode.commands.registerCommand("bootstrap.stopServer", () => supervisor.stop()),
    vscode.workspace.onDidOpenTextDocument((document) => supervisor.startIfNeeded([document])),
    vscode.workspace.onDidGrantWorkspaceTrust(() => supervisor.startIfNeeded()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => supervisor.update()),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (serverSettings.some((name) => event.affectsConfiguration(name))) await supervisor.update();
    }),
  );
  return supervisor.startIfNeeded();
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}
