// Syllad, for scripts and for the expressions in a .boot file. It follows src/compute/syllad/lexer.cpp.
import { type Grammar, type Rule, re } from "./rules";

function words(list: string, scope: string): Rule {
  return { match: re`\b(?:${list.replaceAll(" ", "|")})\b`, name: `${scope}.syllad` };
}

function stringIn(quote: string, kind: string): Rule {
  const escape = { match: re`\\.`, name: "constant.character.escape.syllad" };
  return { begin: quote, end: quote, name: `string.quoted.${kind}.syllad`, patterns: [escape] };
}

export const syllad: Grammar = {
  scopeName: "source.syllad",
  patterns: [
    { match: "(?:#|//).*", name: "comment.line.syllad" },
    { begin: re`/\*`, end: re`\*/`, name: "comment.block.syllad" },
    stringIn("'", "single"),
    stringIn('"', "double"),
    { match: re`\b(?:0[xX]\h+|\d+)\b`, name: "constant.numeric.syllad" },
    words("true false null LINE COL FILE", "constant.language"),
    words("import if else while for in break continue return", "keyword.control"),
    words("is as __typeOf __typeCodeOf", "keyword.operator.expression"),
    words("class enum fwdclass fwdclassfield fwdclassmethod fwdstaticfield fwdstaticmethod", "storage.type"),
    words("const static extends", "storage.modifier"),
    words("this super className", "variable.language"),
    // Types have capitals only by convention.
    { match: re`\b[A-Z]\w*[a-z]\w*`, name: "entity.name.type.syllad" },
    { match: re`\b\w+(?=\s*\()`, name: "entity.name.function.syllad" },
    { match: re`\b\w+`, name: "variable.other.syllad" },
    { match: re`\.\.\.|[-+*/%<>=!&|^~]`, name: "keyword.operator.syllad" },
  ],
  repository: {},
};
