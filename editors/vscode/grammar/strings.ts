// The strings of a .boot file, and the templates and expressions in them.
import { type Rule, groups, include, re } from "./rules";
import { syllad } from "./syllad";

const escape = "constant.character.escape.boot";
const marker = "punctuation.definition.template-expression.boot";
const identifier = re`[\p{L}_]\w*`;

function quoted(...patterns: Rule[]): Rule {
  return { begin: '"', end: '"', name: "string.quoted.double.boot", patterns };
}

const badEscape = { match: re`\\.?`, name: "invalid.illegal.escape.boot" };
const quoteEscape = { match: re`\\["\\]`, name: escape };
const rawString = { begin: '(@+)"', end: re`"\1`, name: "string.quoted.other.raw.boot" };

// The code is matched first and then coloured as a capture, so that nothing in it can run past the end of the string.
function stringsOf(language: string): Rule {
  const code = (match: string): Rule => ({ match, captures: { 0: { patterns: [include(language)] } } });
  // A computed name may have members, as in `reference text "@name".port`.
  const members = { patterns: [{ match: "[^.]+", name: "variable.other.property.boot" }] };
  const closing = (end: string): Rule => ({ end: re`${end}((?:\.[\w$-]+)*)`, endCaptures: groups(members) });
  return {
    patterns: [
      { ...quoted(code(re`(?:[^"\\]|\\.)++`)), ...closing('"') },
      // An inner rule cannot ask how many `@` opened the string, so each usual number has a rule of its own.
      ...["@", "@@", "@@@"].map((guard) => ({
        begin: `${guard}"`,
        ...closing(`"${guard}`),
        name: rawString.name,
        patterns: [code(`(?:(?!"${guard}).)++`)],
      })),
      rawString,
    ],
  };
}

const command = re`@(?:(if|for)\b|(${identifier})(?=\[|#*(?:\{|\\?"))|(${identifier}))`;
const commandScopes = groups("keyword.control.template.boot", "entity.name.function.boot", "variable.other.boot");
const commandCaptures = { 0: { name: marker }, ...commandScopes };

export const strings: Record<string, Rule> = {
  string: { patterns: [quoted(quoteEscape, badEscape), rawString] },
  escapedString: quoted({ match: re`\\(?:["\\tn0]|\{\d+\})`, name: escape }, badEscape),
  templateString: stringsOf("template"),
  expressionString: stringsOf("expression"),

  expression: {
    // Themes take `meta.embedded` back to the colour of plain code.
    match: ".+",
    name: "meta.embedded.line.syllad",
    captures: {
      0: { patterns: [{ match: re`\\".*?\\"`, name: "string.quoted.double.syllad" }, ...syllad.patterns] },
    },
  },

  // Paxter, as in src/compute/paxter/syntax.cpp.
  template: {
    patterns: [
      { match: "@@", name: escape },
      { match: re`@verb(?:(#*)\{.*?\}\1|(#*)\\?".*?"\2)` },
      { match: re`(@(#*)\|)(.*?)(\|\2)`, captures: groups(marker, {}, { patterns: [include("expression")] }, marker) },
      {
        begin: re`${command}\[`,
        beginCaptures: commandCaptures,
        end: re`\]`,
        endCaptures: { 0: { name: marker } },
        patterns: [include("options")],
      },
      { match: command, captures: commandCaptures },
      quoteEscape,
    ],
  },
  options: {
    patterns: [
      { match: re`(#*)\\?".*?"\1` },
      { begin: re`(#*)\{`, end: re`\}\1`, patterns: [include("template")] },
      { begin: re`\[`, end: re`\]`, patterns: [include("options")] },
      include("template"),
      { match: re`\b(?:in|not|then|else)\b`, name: "keyword.control.template.boot" },
      { match: re`\d+`, name: "constant.numeric.boot" },
      { match: identifier, name: "variable.other.boot" },
    ],
  },
};
