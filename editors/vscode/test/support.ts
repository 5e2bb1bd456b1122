import { unzipSync } from "fflate";
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const extensionFolder = path.resolve(__dirname, "../..");
export const root = path.resolve(extensionFolder, "../..");

function built(variable: string): string {
  return process.env[variable] ?? assert.fail(`${variable} is not set; use scripts/test -R lsp.vscode`);
}

/** A program with the classes of tests/unit, such as Leaf. */
export const probe = (): string => built("BOOTSTRAP_PROBE");
/** A plugin that adds Gadget, and prints while it loads. */
export const plugin = (): string => built("BOOTSTRAP_PLUGIN");

/** The tests take the code and the grammars from the package, as VS Code does. */
export const packageFiles = unzipSync(readFileSync(path.join(extensionFolder, "dist/bootstrap-wiring.vsix")));

export function packaged(name: string): string {
  const bytes = packageFiles[path.posix.join("extension", name)] ?? assert.fail(`${name} is not in the package`);
  return Buffer.from(bytes).toString();
}

export interface Manifest {
  version: string;
  main: string;
  capabilities: { untrustedWorkspaces: { supported: unknown; restrictedConfigurations: string[] } };
  contributes: {
    languages: { id: string; extensions: string[]; configuration: string }[];
    grammars: { language: string; scopeName: string; path: string }[];
    commands: { command: string }[];
    configuration: { properties: Record<string, { default: unknown }> };
  };
}

export const manifest = JSON.parse(packaged("package.json")) as Manifest;

export class Folder {
  readonly path = realpathSync(mkdtempSync(path.join(tmpdir(), "vscode tëst ")));

  write(name: string, text: string, mode = 0o644): string {
    const file = path.join(this.path, name);
    mkdirSync(path.dirname(file), { recursive: true });
    rmSync(file, { force: true }); // as a linker does
    writeFileSync(file, text, { mode });
    return file;
  }

  script(name: string, commands: string): string {
    return this.write(name, `#!/bin/sh\n${commands}\n`, 0o755);
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Retries the assertions until they hold. */
export async function eventually(check: () => void): Promise<void> {
  const deadline = Date.now() + 60_000;
  for (;;) {
    try {
      check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(20);
    }
  }
}
