// The grammar of .boot files. It follows src/formats/boot/parse.cpp and values.cpp: a word is a keyword only where
// the parser expects one. The parser looks at the next word wherever that is, but a pattern sees only its own line.
import { type Captures, type Grammar, type Rule, groups, include, re } from "./rules";
import { strings } from "./strings";

const scope = {
  statement: "keyword.control.boot",
  item: "keyword.other.item.boot",
  operator: "keyword.operator.expression.boot",
  type: "entity.name.type.class.boot",
  variable: "variable.other.boot",
  property: "variable.other.property.boot",
  method: "entity.name.function.boot",
  label: "variable.parameter.boot",
  word: "string.unquoted.boot",
  separator: "punctuation.separator.boot",
};

const quotedName = re`"(?:[^"\\]|\\.)*+"`;
const name = re`(?:${quotedName}|\S++)`;
const gap = re`(?:\s|/\*.*?\*/)++`;
const commentStart = re`#|//|/\*`;
// Inside brackets, `end]` is the keyword and then the bracket.
const reserved = re`(?:with|construct|call|end)(?![^\s,\]}])`;
// `finally` is a name too, as in `reference finally end`.
const itemKeyword = re`(?:${reserved}|finally(?!\S)(?!${gap}${reserved}))`;

// These stop an unfinished construct, so that it does not change the colours of the lines after it.
const nextStatement = re`^(?=(?:configure|let|import|define|for|if|extend)\s)`;
const nextItem = re`^(?=\s*(?:with|construct|call|finally|end|let|import)(?!\S))`;

/** Where a value stands. */
interface Site {
  name: string;
  /** What ends a bare word, besides a blank. */
  delimiters: string;
  /** What makes the word before it a plain literal. */
  terminator: string;
}

const item: Site = { name: "item", delimiters: "", terminator: itemKeyword };
const statement: Site = { name: "statement", delimiters: "", terminator: re`(?:configure|let|import|end)(?!\S)` };
const element: Site = { name: "element", delimiters: re`,\]}`, terminator: re`[,\]}]` };
const key: Site = { name: "key", delimiters: re`,\]}:`, terminator: re`[,\]}:]` };

const comment = include("comment");
const value = (site: Site): Rule => include(`${site.name}Value`);
const token = (match: string, name: string): Rule => ({ match, name });

/** Matches `begin` and then one of `next`, which may be on a later line. Comments before it do not count. */
function followedBy(begin: string, beginCaptures: Captures, next: Rule[], orEnd = nextItem): Rule {
  const afterToken = re`(?!\G)(?<=\S)(?:(?<!\*/)|(?=[\s,\]}]))`;
  return { begin, beginCaptures, end: `${afterToken}|${orEnd}`, patterns: next };
}

function keyword(words: string, name: string, ...next: Rule[]): Rule {
  return followedBy(re`(${words})(?!\S)`, groups(name), next);
}

/** What comes first in a rule, right after its keyword. */
function first(...patterns: Rule[]): Rule {
  return followedBy(re`\G\s+`, {}, [comment, ...patterns]);
}

function pathPart(site: Site): string {
  return re`(?:${quotedName}|[^\s.${site.delimiters}]++)`;
}

function path(site: Site, firstScope: string): { match: string; captures: Captures } {
  const part = pathPart(site);
  const members = { patterns: [token(part, scope.property)] };
  return { match: re`(?=[^\s${site.delimiters}])(${part}?)((?:\.${part}?)*)`, captures: groups(firstScope, members) };
}

function beforeString(word: string, content: string): Rule {
  const start = re`@*"|escaped${gap}"`;
  return followedBy(`(${word})(?=${gap}(?:${start}))`, groups(scope.operator), [comment, escaped, include(content)]);
}

const escaped = followedBy(`(escaped)(?=${gap}")`, groups(scope.operator), [comment, include("escapedString")]);
const template = beforeString("text", "templateString");

function target(site: Site): Rule[] {
  const all = token(re`all<(?:${quotedName}|[^\s${site.delimiters}]+)>`, scope.type);
  return [template, all, path(site, scope.variable)];
}

function object(begin: string, ...header: Rule[]): Rule {
  return {
    begin,
    beginCaptures: groups(scope.statement),
    end: re`(end)(?![^\s,\]}])|${nextStatement}`,
    endCaptures: groups(scope.statement),
    patterns: [first(...header), include("items")],
  };
}

const classOrMaker = [
  followedBy(re`(reference)(?=${gap}(?:text${gap}@*"|${pathPart(item)}\.))`, groups(scope.operator), [
    comment,
    ...target(item),
  ]),
  { match: re`(${name})\s+(finally)(?=${gap}${reserved})`, captures: groups(scope.type, scope.variable) },
  token(name, scope.type),
];

/** Asks that more of the same value follows on this line. */
function goesOn(site: Site): string {
  return re`(?=${gap}(?!${commentStart}|${site.terminator})\S)`;
}

// Outside brackets, `[::1]:80` is one word, and so is `[` before the next item.
const balancedWord = token(re`(?<pair>[\[{](?:"(?:[^\s"\\]|\\\S)*+"|[^\s"\[\]{}]|\g<pair>)*+[\]}])\S*`, scope.word);
const unbalancedWord = token(re`[\[{][^\s"]*+(?=${gap}${itemKeyword}(?!\S))`, scope.word);

function values(site: Site): Rule {
  const word = re`[^\s${site.delimiters}]`;
  const variable = `(${quotedName}|${word}++)`;
  const fallback = followedBy(re`${variable}\s+(or)(?!${word})`, groups(scope.variable, scope.operator), [value(site)]);
  const number = re`[-+]?(?:0[xX][\h_]+|0[bB][01_]+|(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`;
  const duration = re`[-+]?(?:\d[\d_]*+(?:\.\d+)?(?:ns|us|ms|min|[smhd]))+`;
  return {
    patterns: [
      include("string"),
      escaped,
      template,
      beforeString("eval", "expressionString"),
      object(`(configure)${goesOn(site)}`, include("classOrMaker")),
      followedBy(`(reference)${goesOn(site)}`, groups(scope.operator), [comment, ...target(site)]),
      followedBy(`(env)${goesOn(site)}`, groups(scope.operator), [comment, fallback, token(variable, scope.variable)]),
      ...(site === item || site === statement ? [balancedWord] : []),
      ...(site === item ? [unbalancedWord] : []),
      include("brackets"),
      token(`(?:${duration}|${number})(?!${word})`, "constant.numeric.boot"),
      token(`(?:(?i:true|false|yes|no|on|off)|null)(?!${word})`, "constant.language.boot"),
      token(`${word}+`, scope.word),
    ],
  };
}

function collection(open: string, close: string, ...patterns: Rule[]): Rule {
  const bracket = groups("punctuation.section.brackets.boot");
  return {
    begin: `(${open})`,
    beginCaptures: bracket,
    end: `(${close})|${nextItem}`,
    endCaptures: bracket,
    patterns: [comment, token(",", scope.separator), ...patterns],
  };
}

const label = re`(${quotedName}|[\p{L}_$][\w$-]*+)(:)${goesOn(item)}`;
const argument = [followedBy(label, groups(scope.label, scope.separator), [comment, value(item)]), value(item)];
const property = path(item, scope.property);
const loopNames = re`(${name})(?:\s+(?!in\s)(${name}))?\s+(in)(?!\S)`;

// No comment starts where a value must follow `with NAME`, `construct`, `let NAME`, `or` or a key's colon.
export const boot: Grammar = {
  scopeName: "source.boot",
  patterns: [
    comment,
    object(re`(configure)(?!\S)`, include("classOrMaker")),
    object(re`(extend)(?!\S)`, ...target(item)),
    keyword("let", scope.statement, comment, followedBy(`(${name})`, groups(scope.variable), [value(statement)])),
    keyword("import|if|elif", scope.statement, comment, value(statement)),
    keyword("define", scope.statement, comment, token(name, scope.type)),
    keyword("takes", scope.statement, comment, token(name, scope.variable)),
    keyword("or", scope.operator, value(statement)),
    keyword(
      "for",
      scope.statement,
      comment,
      followedBy(loopNames, groups(scope.variable, scope.variable, scope.operator), [comment, value(statement)]),
      token(name, scope.variable),
    ),
    token(re`(?:else|end|autowire|barrier)(?!\S)`, scope.statement),
    { match: name },
  ],
  repository: {
    ...strings,
    ...Object.fromEntries([item, statement, element, key].map((site) => [`${site.name}Value`, values(site)])),
    // A comment takes the blanks after it, by which `followedBy` tells it from a token.
    comment: {
      patterns: [
        token(re`(?:#|//).*\n?`, "comment.line.boot"),
        { begin: re`/\*`, end: re`\*/\s*`, name: "comment.block.boot" },
      ],
    },
    classOrMaker: { patterns: classOrMaker },
    items: {
      patterns: [
        comment,
        keyword("with", scope.item, comment, followedBy(property.match, property.captures, [value(item)])),
        keyword("construct", scope.item, ...argument),
        {
          begin: re`(call|finally)(?!\S)`,
          beginCaptures: groups(scope.item),
          end: re`(?=${reserved}|finally(?!\S))|${nextStatement}`,
          patterns: [first(token(name, scope.method)), comment, ...argument],
        },
        followedBy(re`^\s*(or)(?!\S)`, groups(scope.operator), [value(item)]),
        // What is left can only be the object's name.
        template,
        token(name, scope.variable),
      ],
    },
    brackets: {
      patterns: [
        { begin: re`@[xb]?\[`, end: re`\]|${nextItem}`, name: "constant.numeric.bytes.boot", patterns: [comment] },
        collection(re`\[`, re`\]`, value(element)),
        collection(
          re`\{`,
          re`\}`,
          followedBy("(:)", groups(scope.separator), [value(element)], `(?=${element.terminator})|${nextItem}`),
          value(key),
        ),
      ],
    },
  },
};
