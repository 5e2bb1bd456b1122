// Writes what the package holds into dist/: the bundle, the licences of the libraries in it, and the grammars.
import { buildSync } from "esbuild";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { boot } from "./grammar/boot";
import { syllad } from "./grammar/syllad";

function notice(folder: string): string {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (licence === undefined) throw new Error(`${folder} has no licence file`);
  return `== ${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
}

rmSync("dist", { recursive: true, force: true });
const { metafile } = buildSync({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node18",
  external: ["vscode"],
  metafile: true,
});

const libraries = Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
writeFileSync("dist/third-party-notices.txt", [...new Set(libraries)].map(notice).join("\n"));

writeFileSync("dist/boot.tmLanguage.json", JSON.stringify(boot));
writeFileSync("dist/syllad.tmLanguage.json", JSON.stringify(syllad));
