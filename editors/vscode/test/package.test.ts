import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { extensionFolder, manifest, packageFiles, packaged, root } from "./support";

test("the package holds what the manifest names, and little else", () => {
  const { languages, grammars } = manifest.contributes;
  const named = [manifest.main, ...languages.map((one) => one.configuration), ...grammars.map((one) => one.path)];
  const expected = [...named, "package.json", "README.md", "dist/third-party-notices.txt"];
  assert.deepEqual(
    Object.keys(packageFiles).sort(),
    ["[Content_Types].xml", "extension.vsixmanifest", ...expected.map((name) => path.join("extension", name))].sort(),
  );
  assert.ok(statSync(path.join(extensionFolder, "dist/bootstrap-wiring.vsix")).size < 150_000);
  assert.match(packaged("dist/third-party-notices.txt"), /== vscode-languageclient\s+Copyright/);
});

test("it has the library's version", () => {
  const project = /project\(bootstrap VERSION (\S+)/.exec(readFileSync(path.join(root, "CMakeLists.txt"), "utf8"));
  assert.equal(manifest.version, project?.[1]);
});

test("it stays enabled in an untrusted workspace, which cannot choose the command", () => {
  const { supported, restrictedConfigurations } = manifest.capabilities.untrustedWorkspaces;
  assert.deepEqual([supported, restrictedConfigurations], ["limited", ["bootstrap.program", "bootstrap.arguments"]]);
});

test("it claims no file type of another language", () => {
  assert.deepEqual(manifest.contributes.languages.flatMap(({ extensions }) => extensions), [".boot", ".syd"]);
});

test("the manual has every setting", () => {
  const page = readFileSync(path.join(root, "docs/editors.md"), "utf8");
  const settings = Object.keys(manifest.contributes.configuration.properties);
  assert.deepEqual(settings.filter((name) => !page.includes(`| \`${name}\` |`)), []);
});

test("the lock file names no place to download from", () => {
  assert.doesNotMatch(readFileSync(path.join(extensionFolder, "package-lock.json"), "utf8"), /"resolved"|\.tgz/);
});

test("the rules for indentation agree with a formatted file", () => {
  const { indentationRules } = JSON.parse(packaged("languages/boot.json")) as {
    indentationRules: Record<"increaseIndentPattern" | "decreaseIndentPattern", string>;
  };
  for (const file of ["samples/composition/composition.boot", "samples/service/notes.boot", "samples/tour/base.boot"]) {
    let depth = 0;
    for (const line of readFileSync(path.join(root, file), "utf8").split("\n").filter(Boolean)) {
      if (new RegExp(indentationRules.decreaseIndentPattern).test(line)) depth -= 1;
      assert.equal(line, "  ".repeat(depth) + line.trimStart(), file);
      if (new RegExp(indentationRules.increaseIndentPattern).test(line)) depth += 1;
    }
  }
});
