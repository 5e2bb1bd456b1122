// The packaged extension, with its real client and the real server, in a stand-in for VS Code.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import * as path from "node:path";
import { type TestContext, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually, manifest, plugin, probe } from "./support";
import { Window } from "./window";

const typo = "configure Leaf with sise 1 end";
const gadget = "configure Gadget end";
// Longer than it takes to notice a rebuild, for the tests that expect nothing to happen.
const aWhile = 3000;

function windowFor(t: TestContext, settings: Record<string, unknown> = {}, isTrusted = true): Window {
  const window = new Window({ "bootstrap.program": "build/app", ...settings }, isTrusted);
  t.after(() => window.close());
  return window;
}

/** Writes build/app, which notes each start. */
function build(window: Window, commands = `exec "${probe()}" "$@"`): void {
  window.folder.script("build/app", `echo $$ >>starts\n${commands}`);
}

function starts(window: Window): number[] {
  const file = path.join(window.folder.path, "starts");
  return existsSync(file) ? readFileSync(file, "utf8").trim().split("\n").map(Number) : [];
}

function running(window: Window): number[] {
  return starts(window).filter((id) => {
    try {
      return process.kill(id, 0);
    } catch {
      return false;
    }
  });
}

function expectProblems(window: Window, expected: Record<string, string[]>): Promise<void> {
  return eventually(() => {
    assert.deepEqual(Object.fromEntries(window.problems), expected, window.output);
  });
}

async function serving(t: TestContext, text: string, codes: string[], settings = {}): Promise<Window> {
  const window = windowFor(t, settings);
  build(window);
  window.open("app.boot", text);
  await window.activate();
  await expectProblems(window, { "app.boot": codes });
  return window;
}

function expectMessage(window: Window, pattern: RegExp): Promise<void> {
  return eventually(() => {
    assert.equal(window.messages.length, 1, window.messages.join("\n"));
    assert.match(window.messages[0] ?? "", pattern);
  });
}

// When a server ends during its start, the client leaves promises rejected. VS Code only logs those.
function allowUnhandledRejections(t: TestContext): void {
  const listeners = process.listeners("unhandledRejection");
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", () => undefined);
  t.after(() => {
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  });
}

test("a .boot file gets every feature, and each edit is sent once", async (t) => {
  const window = windowFor(t);
  build(window);
  await window.activate();
  const document = window.open("app.boot", "configure Leaf with sze 1 end");
  await expectProblems(window, { "app.boot": ["unknown-property"] });
  window.type(document, "configure Leaf with s".length, "i");
  await expectProblems(window, { "app.boot": [] });
  window.type(document, "configure L".length, "x");
  await expectProblems(window, { "app.boot": ["unknown-class"] });
  assert.deepEqual(window.featuresOf(document), [
    "CodeActions",
    "CompletionItem",
    "Definition",
    "DocumentFormattingEdit",
    "DocumentSemanticTokens",
    "DocumentSymbol",
    "Hover",
  ]);
  assert.deepEqual([starts(window).length, window.messages], [1, []]);
  assert.deepEqual([...window.commands.keys()], manifest.contributes.commands.map(({ command }) => command));
});

test("nothing starts the program until the workspace is trusted", async (t) => {
  const window = windowFor(t, {}, false);
  build(window);
  window.open("app.boot", typo);
  await window.activate();
  window.open("empty.boot", "");
  window.set("bootstrap.program", "${workspaceFolder}/build/app");
  await window.commands.get("bootstrap.restartServer")?.();
  build(window);
  await sleep(aWhile);
  assert.deepEqual([starts(window), window.messages, window.output], [[], [], ""]);

  window.grantTrust();
  await expectProblems(window, { "app.boot": ["unknown-property"], "empty.boot": [] });
  assert.equal(starts(window).length, 1);
});

test("a window without wiring files starts nothing and says nothing", async (t) => {
  const window = windowFor(t);
  window.open("pom.xml", "<project/>");
  await window.activate();
  window.open("main.cpp", "");
  window.set("bootstrap.program", "missing");
  await sleep(100);
  assert.deepEqual([window.messages, window.output], [[], ""]);
});

test("only the XML files that the user names are checked, and they get nothing else", async (t) => {
  const window = windowFor(t, { "bootstrap.otherFiles": ["wiring/*.xml"] });
  build(window);
  window.open("pom.xml", "<project/>");
  const opening = '<bootstrap version="1"><configure class="L';
  const document = window.open("wiring/app.xml", `${opening}af"/></bootstrap>`);
  await window.activate();
  window.open("script.syd", "Integer n = 'text';", "syllad");
  await expectProblems(window, { "wiring/app.xml": ["unknown-class"], "script.syd": ["script-type"] });
  window.type(document, opening.length, "e");
  await expectProblems(window, { "wiring/app.xml": [], "script.syd": ["script-type"] });
  assert.deepEqual(window.featuresOf(document), []);
});

test("an import that changes on disk is checked again", async (t) => {
  const window = await serving(t, "import part.boot", ["unreadable-file"]);
  window.changeOnDisk("part.boot", "");
  await expectProblems(window, { "app.boot": [] });
});

test("a change of the arguments restarts the server, and a plugin's path starts at the folder", async (t) => {
  const window = await serving(t, gadget, ["unknown-class"]);
  copyFileSync(plugin(), path.join(window.folder.path, "build/gadgets.so"));
  window.set("editor.tabSize", 8);
  window.set("bootstrap.arguments", ["--plugin", "build/gadgets.so"]);
  await expectProblems(window, { "app.boot": [] });
  await eventually(() => {
    assert.deepEqual([starts(window).length, running(window).length, window.messages], [2, 1, []]);
    assert.match(window.output, /loading/);
  });
});

test("a rebuild restarts the server, which goes on while the program is missing", async (t) => {
  const window = await serving(t, gadget, ["unknown-class"]);
  rmSync(path.join(window.folder.path, "build"), { recursive: true });
  await sleep(aWhile);
  assert.deepEqual([running(window).length, window.messages], [1, []]);
  build(window, `exec "${probe()}" "$@" --plugin "${plugin()}"`);
  await expectProblems(window, { "app.boot": [] });
  assert.equal(starts(window).length, 2);
});

test("the commands stop and restart the server", async (t) => {
  const window = await serving(t, typo, ["unknown-property"]);
  await window.commands.get("bootstrap.stopServer")?.();
  window.open("empty.boot", "");
  await eventually(() => {
    assert.deepEqual([running(window), window.problems.size], [[], 0]);
  });
  assert.equal(starts(window).length, 1);
  await window.commands.get("bootstrap.restartServer")?.();
  await expectProblems(window, { "app.boot": ["unknown-property"], "empty.boot": [] });
  assert.deepEqual(window.messages, []);
});

test("restarts in quick succession leave one server", async (t) => {
  allowUnhandledRejections(t);
  const window = await serving(t, gadget, ["unknown-class"]);
  for (let count = 0; count < 3; ++count) window.set("bootstrap.arguments", []);
  window.set("bootstrap.arguments", ["--plugin", plugin()]);
  await expectProblems(window, { "app.boot": [] });
  await eventually(() => {
    assert.deepEqual([running(window).length, window.messages], [1, []]);
  });
});

test("a program that is not built yet gets one message, and starts once it is there", async (t) => {
  const window = windowFor(t);
  window.open("app.boot", typo);
  await window.activate();
  window.open("empty.boot", "");
  await expectMessage(window, /build\/app" does not exist.*Build it.*bootstrap\.program/);
  build(window);
  await expectProblems(window, { "app.boot": ["unknown-property"], "empty.boot": [] });
  assert.equal(window.messages.length, 1);
});

test("the message for a name that is not on PATH leads to the setting", async (t) => {
  const window = windowFor(t, { "bootstrap.program": "no-such-program" });
  window.answer = "Open Settings";
  window.open("app.boot", typo);
  await window.activate();
  await expectMessage(window, /"no-such-program" is not on PATH/);
  assert.deepEqual(window.executed, [["workbench.action.openSettings", "bootstrap.program"]]);
  window.set("bootstrap.program", probe());
  await expectProblems(window, { "app.boot": ["unknown-property"] });
});

test("a server that refuses its arguments gets one message with its own words", async (t) => {
  allowUnhandledRejections(t);
  const window = windowFor(t, { "bootstrap.program": probe(), "bootstrap.arguments": ["--plugin", "missing.so"] });
  window.open("app.boot", typo);
  await window.activate();
  await expectMessage(window, /ended with status 1\..*missing\.so/s);
});

test("a file that the system cannot start gets one message", async (t) => {
  allowUnhandledRejections(t);
  const window = windowFor(t);
  window.folder.write("build/app", "#!/no/such/interpreter\n", 0o755);
  window.open("app.boot", typo);
  await window.activate();
  await expectMessage(window, /could not be started/);
});

test("a crash is reported, and its problems are cleared", async (t) => {
  const window = await serving(t, typo, ["unknown-property"]);
  for (const id of running(window)) process.kill(id, "SIGKILL");
  await expectMessage(window, /ended with SIGKILL/);
  await expectProblems(window, {});
  assert.equal(starts(window).length, 1);
});

test("a program that never answers is ended, and does not hold up the next", async (t) => {
  allowUnhandledRejections(t);
  const window = windowFor(t);
  build(window, "exec sleep 100");
  window.open("app.boot", typo);
  await window.activate();
  await eventually(() => {
    assert.equal(running(window).length, 1);
  });
  window.set("bootstrap.program", probe());
  await expectProblems(window, { "app.boot": ["unknown-property"] });
  assert.deepEqual([running(window), window.messages], [[], []]);
});
