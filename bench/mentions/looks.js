// What a line of code looks like, by patterns alone. The code has no comments or strings in it.

/** @typedef {import("./sources.js").Mention} Mention */

const KEYWORD_HEADER = /\b(?:def|function|fn|func) +(?:&|self\.|\([^)]*\) *)?(\w+)(?![\w?!=])/g;
const METHOD_HEADER = /^[ \t]+(?:(?:async|static|public|private|protected|get) +)*(\w+)\([^()\n]*\)(?::[^\n{]+)? *\{$/gm;
const ARROW_HEADER = /^(?:export )?const (\w+) = (?:async )?\([^()\n]*\)[^\n=]*=>/gm;
const NO_NAMES = /^(if|for|while|or|and|not|in|switch|catch|function|constructor|initialize|__\w+)$/;

/**
 * The names of the functions that a file's code defines.
 * @param {string} path
 * @param {string} code
 */
export function definedIn(path, code) {
  const headers = /\.([cm]?[jt]sx?|vue|svelte)$/.test(path) ? [KEYWORD_HEADER, METHOD_HEADER, ARROW_HEADER] : [KEYWORD_HEADER];
  return headers.flatMap((header) => [...code.matchAll(header)].map((match) => match[1])).filter((name) => !NO_NAMES.test(name));
}

/**
 * Matches a name, but not another that ripgrep takes for it: `$name`, and Ruby's `@name` and `name?`.
 * @param {string} name
 * @param {string} path
 */
export function wordOf(name, path) {
  return new RegExp(/\.(e?rb|rake)$/.test(path) ? `(?<![\\w$@])${name}(?![\\w?!])` : `(?<![\\w$])${name}(?![\\w$])`);
}

/** @param {Mention} mention */
const isMember = ({ name, text }) => new RegExp(`(?<!\\.\\.)(\\.|->|::)\\s*${name}\\b`).test(text);

/** How far above a mention the local name that it means may be bound. */
const LOCAL_LINES = 60;

/**
 * Whether it is a bare name, and a parameter or a variable of that name is bound a little above.
 * @param {Mention} mention
 */
export function isLocal(mention) {
  const { name, lines, line, path } = mention;
  if (isMember(mention) || path.endsWith(".php")) return false;
  const bindings = [
    String.raw`^[ \t]+(?:(?:let|const|var) +(?:mut +)?)?(?:\w+, *)*${name}(?:, *\w+)*(?:: [^=\n]+)? *(?::|\|\|)?=(?![=>~])`,
    String.raw`\b(?:def|function|fn|func) *[\w.?!]*\([^)]*\b${name}\b`,
    String.raw`[(,] *${name}\b[^()\n]*\) *=>|\b${name} *=> *[^\s'"]`,
    String.raw`^[ \t]+(?:async )?(?!if\b|while\b|switch\b|for\b)\w+\([^()\n]*\b${name}\b.*\) \{$`,
    String.raw`\b(?:const|let) \[[\w, ]*\b${name}\b[\w, ]*\] =`,
    String.raw`(?:do|\{) *\|[^|\n]*\b${name}\b`,
    String.raw`\b(?:for|let|const)\b[\w, (]*\b${name}\b[\w, )]* (?:in|of)\b|\bas ${name}:`,
  ];
  return new RegExp(bindings.join("|"), "m").test(lines.slice(Math.max(0, line - LOCAL_LINES), line).join("\n"));
}

/**
 * Whether it neither calls a function nor hands one on: it imports, exports, assigns to or labels the name.
 * @param {Mention} mention
 */
export function isNoUse({ name, text, lines, line }) {
  const labelled = new RegExp(String.raw`exports\.${name} = ${name}\b|\b${name}\s*(\??:(?!:)|[-+*|&]*=(?![=>~]))|:${name}\s*=>|\[:${name}\]`, "g");
  if (!new RegExp(`\\b${name}\\b`).test(text.replace(labelled, ""))) return true;
  const statement = lines.slice(0, line).findLast((it) => !/^\s*(type )?[\w ,]*$/.test(it) || /^\s*(import|from|package)\b/.test(it)) ?? "";
  return /^\s*(import\b(?!\()|from\b|(pub(\(\w+\))? )?(use|mod)\b|package\b|export (type )?\{)/.test(statement);
}

/**
 * Whether it has arguments, or stands in a template, or in Ruby has a receiver.
 * @param {Mention} mention
 */
export function isCall(mention) {
  return !isNoUse(mention) && (mention.inTemplate || (mention.path.endsWith(".rb") && isMember(mention)) || new RegExp(`\\b${mention.name}\\s*\\(`).test(mention.text));
}
