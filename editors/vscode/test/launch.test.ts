import assert from "node:assert/strict";
import { homedir } from "node:os";
import { test } from "node:test";
import { SettingError, builtFiles, launchOf } from "../src/launch";

const folders = [
  { name: "app", path: "/my app" },
  { name: "tools", path: "/tools" },
];

test("a program is a name, or a path from the first folder", () => {
  process.env.BUILD_TYPE = "debug";
  for (const [setting, program] of [
    ["notes", "notes"],
    ["./notes", "/my app/notes"],
    ["../build/notes", "/build/notes"],
    ["/opt/notes", "/opt/notes"],
    ["${workspaceFolder}/build/notes", "/my app/build/notes"],
    ["${workspaceFolder:tools}/notes", "/tools/notes"],
    ["build/${env:BUILD_TYPE}/notes", "/my app/build/debug/notes"],
    ["${userHome}/notes", `${homedir()}/notes`],
    ["~/notes", `${homedir()}/notes`],
  ]) {
    assert.deepEqual(launchOf(setting, [], folders), { program, args: ["lsp"], cwd: "/my app", plugins: [] });
  }
});

test("arguments are expanded, and their plugins are watched with the program", () => {
  const launch = launchOf("build/notes", ["--plugin", "a b.so", "--plugin=${workspaceFolder:tools}/c.so"], folders);
  assert.deepEqual(launch.args, ["lsp", "--plugin", "a b.so", "--plugin=/tools/c.so"]);
  assert.deepEqual(builtFiles(launch), ["/my app/build/notes", "/my app/a b.so", "/tools/c.so"]);
});

test("a setting that cannot be used is explained", () => {
  const cases: [unknown, unknown, RegExp][] = [
    ["", [], /bootstrap\.program must be/],
    [["notes"], [], /bootstrap\.program must be/],
    ["notes", "--plugin a.so", /bootstrap\.arguments must be a list/],
    ["notes", [1], /bootstrap\.arguments must be a list/],
    ["build/notes", [], /no folder is open/],
    ["${workspaceFolder}/notes", [], /\$\{workspaceFolder\} in .* has no value/],
    ["notes", ["${file}"], /\$\{file\} in .* has no value/],
  ];
  for (const [program, args, message] of cases) {
    assert.throws(
      () => launchOf(program, args, []),
      (error) => error instanceof SettingError && message.test(error.message),
    );
  }
});
