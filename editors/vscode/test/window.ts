// A stand-in for a window of VS Code, with enough of its API for the packaged extension and the real client in it.
import { minimatch } from "minimatch";
import { createRequire } from "node:module";
import * as path from "node:path";
import { compileFunction } from "node:vm";
import { Emitter } from "vscode-languageserver-protocol/node";
import { URI } from "vscode-uri";
import { Folder, manifest, packaged } from "./support";

interface Extension {
  activate(context: { subscriptions: unknown[] }): Promise<void>;
  deactivate(): Promise<void>;
}

export interface Document {
  uri: URI;
  languageId: string;
  version: number;
  getText(): string;
}

interface Filter {
  language?: string;
  scheme?: string;
  pattern?: string;
}

class Diagnostic {
  code?: string;
  constructor(
    readonly range: unknown,
    readonly message: string,
  ) {}
}

const disposable = { dispose: () => undefined };

function matches(selector: Filter[], { uri, languageId }: Document): boolean {
  return selector.some(
    ({ language = languageId, scheme = uri.scheme, pattern = "**" }) =>
      language === languageId && scheme === uri.scheme && minimatch(uri.fsPath, pattern, { dot: true }),
  );
}

function withFallback<T extends object>(known: T, fallback: (name: string) => unknown): T {
  return new Proxy(known, {
    get: (target, name): unknown => (name in target ? Reflect.get(target, name) : fallback(String(name))),
  });
}

export class Window {
  readonly folder = new Folder();
  readonly commands = new Map<string, () => Promise<void>>();
  readonly executed: unknown[][] = [];
  readonly messages: string[] = [];
  /** The codes of each file's problems. */
  readonly problems = new Map<string, unknown[]>();
  /** The button that the user presses on a message. */
  answer: string | undefined;
  output = "";

  private readonly documents: Document[] = [];
  private readonly providers = new Map<string, Filter[]>();
  private readonly emitters = new Map<string, Emitter<unknown>>();
  private readonly extension: Extension;

  constructor(
    private readonly settings: Record<string, unknown>,
    private isTrusted = true,
  ) {
    const api = this.api();
    const module = { exports: {} };
    const load = (name: string): unknown => (name === "vscode" ? api : createRequire(__filename)(name));
    Reflect.apply(compileFunction(packaged(manifest.main), ["module", "exports", "require"]), undefined, [
      module,
      module.exports,
      load,
    ]);
    this.extension = module.exports as Extension;
  }

  activate(): Promise<void> {
    return this.extension.activate({ subscriptions: [] });
  }

  async close(): Promise<void> {
    await this.extension.deactivate();
    this.folder.remove();
  }

  open(name: string, text: string, languageId = path.extname(name).slice(1)): Document {
    const document = { uri: URI.file(this.folder.write(name, text)), languageId, version: 1, getText: () => text };
    this.documents.push(document);
    this.emitter("onDidOpenTextDocument").fire(document);
    return document;
  }

  /** Types into the first line. */
  type(document: Document, character: number, text: string): void {
    const before = document.getText();
    document.getText = () => before.slice(0, character) + text + before.slice(character);
    document.version += 1;
    const position = { line: 0, character };
    const change = { range: { start: position, end: position }, rangeLength: 0, text };
    this.emitter("onDidChangeTextDocument").fire({ document, contentChanges: [change] });
  }

  changeOnDisk(name: string, text: string): void {
    this.emitter("onDidChange").fire(URI.file(this.folder.write(name, text)));
  }

  set(name: string, value: unknown): void {
    this.settings[name] = value;
    const affectsConfiguration = (section: string): boolean => `${name}.`.startsWith(`${section}.`);
    this.emitter("onDidChangeConfiguration").fire({ affectsConfiguration });
  }

  grantTrust(): void {
    this.isTrusted = true;
    this.emitter("onDidGrantWorkspaceTrust").fire(undefined);
  }

  /** The features that are registered for it, such as "Hover". */
  featuresOf(document: Document): string[] {
    return [...this.providers].flatMap(([name, selector]) => (matches(selector, document) ? name : [])).sort();
  }

  private emitter(name: string): Emitter<unknown> {
    const emitter = this.emitters.get(name) ?? new Emitter();
    this.emitters.set(name, emitter);
    return emitter;
  }

  private withEvents<T extends object>(known: T): T {
    return withFallback(known, (name) => (name.startsWith("on") ? this.emitter(name).event : undefined));
  }

  private api(): object {
    const isTrusted = (): boolean => this.isTrusted;
    const workspace = {
      get isTrusted() {
        return isTrusted();
      },
      workspaceFolders: [{ name: "app", uri: URI.file(this.folder.path), index: 0 }],
      textDocuments: this.documents,
      notebookDocuments: [],
      createFileSystemWatcher: () => this.withEvents({ ...disposable }),
      getConfiguration: (section: string) => ({
        get: (name: string) =>
          this.settings[`${section}.${name}`] ??
          manifest.contributes.configuration.properties[`${section}.${name}`]?.default,
      }),
    };
    const append = (text: string): void => void (this.output += text);
    const show = (message: string): Promise<string | undefined> => {
      this.messages.push(message);
      return Promise.resolve(this.answer);
    };
    const window = {
      createOutputChannel: () => ({ ...disposable, append, appendLine: append }),
      showErrorMessage: show,
      showWarningMessage: show,
      showInformationMessage: show,
    };
    const commands = {
      registerCommand: (name: string, run: () => Promise<void>) => this.commands.set(name, run),
      executeCommand: (...call: unknown[]) => this.executed.push(call),
    };
    const known = {
      version: "1.82.0",
      env: { appName: "Visual Studio Code", language: "en" },
      workspace: this.withEvents(workspace),
      window: this.withEvents(window),
      languages: this.languages(),
      commands,
      Uri: URI,
      EventEmitter: Emitter,
      Diagnostic,
      Disposable: class {
        constructor(readonly dispose: () => void) {}
      },
      CancellationTokenSource: class {
        token = { isCancellationRequested: false };
        cancel(): void {
          this.token.isCancellationRequested = true;
        }
      },
    };
    // The client derives from many more classes, and these tests look into none of them.
    return withFallback(known, () => Object);
  }

  private languages(): object {
    const known = {
      match: (selector: Filter[], document: Document) => Number(matches(selector, document)),
      createDiagnosticCollection: () => ({
        set: (uri: URI, diagnostics: Diagnostic[]) =>
          this.problems.set(path.relative(this.folder.path, uri.fsPath), diagnostics.map(({ code }) => code)),
        dispose: () => {
          this.problems.clear();
        },
      }),
    };
    return withFallback(known, (method) => (selector: Filter[]) => {
      const feature = method.replace(/^register|Provider$/g, "");
      this.providers.set(feature, selector);
      return { dispose: () => this.providers.delete(feature) };
    });
  }
}
