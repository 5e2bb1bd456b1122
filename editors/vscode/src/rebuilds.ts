import { existsSync, unwatchFile, watchFile } from "node:fs";
import type { Disposable } from "vscode";

const pollMilliseconds = 500;
const quietMilliseconds = 1500;

/**
 * Calls back once the files have changed, all exist, and the linker has stopped writing.
 * It polls, because a build folder may be missing, outside the workspace, or excluded from VS Code's own watcher.
 */
export function watchRebuilds(files: readonly string[], onRebuilt: () => void): Disposable {
  let timer: NodeJS.Timeout | undefined;
  const onChange = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (files.every((file) => existsSync(file))) onRebuilt();
    }, quietMilliseconds);
  };
  // Node also reports a file that is missing from the start, with two empty states.
  const listener = (now: { ctimeMs: number }, before: { ctimeMs: number }): void => {
    if (now.ctimeMs !== 0 || before.ctimeMs !== 0) onChange();
  };
  for (const file of files) watchFile(file, { interval: pollMilliseconds, persistent: false }, listener);
  return {
    dispose: () => {
      clearTimeout(timer);
      for (const file of files) unwatchFile(file, listener);
    },
  };
}
