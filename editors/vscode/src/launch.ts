// Turns the settings into the command that starts the server.
import { homedir } from "node:os";
import * as path from "node:path";
import which from "which";

export interface Folder {
  name: string;
  path: string;
}

export interface Launch {
  /** An absolute path, or a name to look for on PATH. */
  program: string;
  args: string[];
  cwd: string | undefined;
  plugins: string[];
}

/** A fault that the user can mend in the settings. */
export class SettingError extends Error {}

function valueOf(variable: string, folders: readonly Folder[]): string | undefined {
  if (variable === "userHome") return homedir();
  if (variable === "workspaceFolder") return folders[0]?.path;
  if (variable.startsWith("env:")) return process.env[variable.slice("env:".length)] ?? "";
  return folders.find((folder) => variable === `workspaceFolder:${folder.name}`)?.path;
}

// VS Code expands variables in tasks and launch configurations, but not in settings.
function expand(text: string, folders: readonly Folder[]): string {
  return text.replace(/^~(?=[/\\])/, "${userHome}").replace(/\$\{(.*?)\}/g, (whole, variable: string) => {
    const value = valueOf(variable, folders);
    if (value === undefined) throw new SettingError(`${whole} in "${text}" has no value in this window.`);
    return value;
  });
}

function pluginsIn(args: readonly string[]): string[] {
  return args.flatMap((arg, index) => (args[index - 1] === "--plugin" ? arg : (/^--plugin=(.+)/.exec(arg)?.[1] ?? [])));
}

/** The settings are of unknown type, as VS Code passes on whatever their file holds. */
export function launchOf(program: unknown, args: unknown, folders: readonly Folder[]): Launch {
  if (typeof program !== "string" || program === "") {
    throw new SettingError("The setting bootstrap.program must be the path or name of a program.");
  }
  if (!Array.isArray(args) || !args.every((arg) => typeof arg === "string")) {
    throw new SettingError("The setting bootstrap.arguments must be a list of strings.");
  }
  const cwd = folders[0]?.path;
  const expandedArgs = args.map((arg) => expand(arg, folders));
  const expanded = expand(program, folders);
  const isName = path.basename(expanded) === expanded;
  if (!isName && !path.isAbsolute(expanded) && cwd === undefined) {
    throw new SettingError(`"${program}" is a relative path, but no folder is open.`);
  }
  return {
    program: isName ? expanded : path.resolve(cwd ?? "", expanded),
    args: ["lsp", ...expandedArgs],
    cwd,
    plugins: pluginsIn(expandedArgs).map((plugin) => path.resolve(cwd ?? "", plugin)),
  };
}

/** The path of the program, if it exists and can be run. */
export function findProgram(launch: Launch): string | undefined {
  return which.sync(launch.program, { nothrow: true, pathExt: ".exe" }) ?? undefined;
}

/** The files whose change gives the server other classes. They need not exist yet. */
export function builtFiles(launch: Launch): string[] {
  const { program, plugins } = launch;
  const withExtension = process.platform === "win32" ? program.replace(/(\.exe)?$/i, ".exe") : program;
  return [findProgram(launch) ?? withExtension, ...plugins].filter((file) => path.isAbsolute(file));
}
