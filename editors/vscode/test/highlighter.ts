// VS Code's own highlighter, with the grammars in the package.
import { readFileSync } from "node:fs";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";
import { manifest, packaged } from "./support";

const engine = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(engine).then(() => oniguruma),
  loadGrammar: (scope) => {
    const entry = manifest.contributes.grammars.find(({ scopeName }) => scopeName === scope);
    return Promise.resolve(entry && textmate.parseRawGrammar(packaged(entry.path), entry.path));
  },
});

export interface Highlighted {
  lines: { text: string; tokens: textmate.IToken[] }[];
  /** Whether every rule that began has ended. */
  isClosed: boolean;
}

export async function highlight(source: string, scope = "source.boot"): Promise<Highlighted> {
  const grammar = await registry.loadGrammar(scope);
  if (grammar === null) throw new Error(`there is no grammar for ${scope}`);
  let state = textmate.INITIAL;
  const lines = source.split(/\r\n?|\n/).map((text) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(text, state);
    state = ruleStack;
    return { text, tokens };
  });
  return { lines, isClosed: state.depth === 1 };
}
