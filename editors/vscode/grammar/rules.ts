// The part of TextMate's format that these grammars use. Patterns are Oniguruma's regular expressions.

export type Captures = Record<number, Rule>;

export interface Rule {
  name?: string;
  match?: string;
  captures?: Captures;
  begin?: string;
  beginCaptures?: Captures;
  end?: string;
  endCaptures?: Captures;
  patterns?: Rule[];
  include?: string;
}

export interface Grammar {
  scopeName: string;
  patterns: Rule[];
  repository: Record<string, Rule>;
}

/** The text of a pattern, with its backslashes as typed. */
export const re = String.raw;

export function include(name: string): Rule {
  return { include: `#${name}` };
}

/** Gives the groups of a pattern their scopes or rules, from group 1 on. */
export function groups(...rules: (string | Rule)[]): Captures {
  return Object.fromEntries(rules.map((rule, index) => [index + 1, typeof rule === "string" ? { name: rule } : rule]));
}
