// Tells code from comments, plain strings and the prose of templates, without Sextant's parsers.

const SLASHES = String.raw`//.*|/\*[^]*?\*/`;
const QUOTES = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;

/**
 * By extension: what is no code, and what is code again inside a string.
 * @type {[endings: RegExp, text: string, interpolation?: RegExp][]}
 */
const LANGUAGES = [
  [/\.(java|kt|cs|c|h|cc|cpp|swift|scala)$/, `${SLASHES}|"""[^]*?"""|${QUOTES}`],
  [/\.go$/, `${SLASHES}|\`[^\`]*\`|${QUOTES}`],
  [/\.rs$/, String.raw`${SLASHES}|\br(#*)"[^]*?"\1|'(?:\\.|[^'\\])'|"(?:\\[^]|[^"\\])*"`],
  [/\.[cm]?[jt]sx?$/, String.raw`${SLASHES}|${QUOTES}|\x60(?:\\[^]|[^\x60\\])*\x60|(?<=[(,=:]\s*)/(?:\\.|[^/\n])+/`, /\$\{[^}]*\}/g],
  [/\.py$/, String.raw`#.*|f?(?:"""[^]*?"""|'''[^]*?'''|${QUOTES})`, /(?<=^f[^]*)\{[^}]*\}/g],
  [/\.(rb|rake)$/, String.raw`#.*|^=begin[^]*?^=end|<<[~-]?(['"]?)([A-Z_]+)\1[^]*?^\s*\2$|%[wqQ]?[(][^)]*[)]|%[wqQr]?[{][^}]*[}]|%w\[[^\]]*\]|${QUOTES}|(?<=[(,~]\s*)/(?:\\.|[^/\n])+/`, /#\{[^}]*\}/g],
  [/\.php$/, String.raw`${SLASHES}|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`],
];

/**
 * By extension: the parts of a template that are code, and the language of that code.
 * @type {[endings: RegExp, code: RegExp, as: string][]}
 */
const TEMPLATES = [
  [/\.erb$/, /(?<=<%)(?!#)[^]*?(?=%>)/g, ".rb"],
  [/\.component\.html$/, /(?<=\{\{)[^]*?(?=\}\})|(?<=\s(?:\[[^\s"]+\]|\([^\s"]+\)|\*\w+)=")[^"]*|(?<=@(?:if|for|switch) \().*(?=\) \{)/g, ".js"],
  [/\.(html|twig|jinja2?|j2|tmpl)$/, /(?<=\{[{%])[^]*?(?=[%}]\})/g, ".js"],
  [/\.(vue|svelte)$/, /(?<=<script[^>]*>)[^]*?(?=<\/script)|(?<=\{\{)[^]*?(?=\}\})|(?<=\s(?:v-|[@:])[\w:.-]+=")[^"]*/g, ".js"],
];

/** @param {string} text */
const blank = (text) => text.replace(/[^\n]/g, " ");

/**
 * A text with only what a pattern matches left in its place.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {(part: string) => string} [change]
 */
function only(text, pattern, change = (part) => part) {
  let kept = "";
  for (const match of text.matchAll(pattern)) kept += blank(text.slice(kept.length, match.index)) + change(match[0]);
  return kept + blank(text.slice(kept.length));
}

/** @param {string} path */
export const isTemplate = (path) => TEMPLATES.some(([endings]) => endings.test(path));

/**
 * A file's text with spaces for all that is no code; undefined if it is neither code nor a template.
 * @param {string} path
 * @param {string} text
 * @returns {string | undefined}
 */
export function codeOf(path, text) {
  const template = TEMPLATES.find(([endings]) => endings.test(path));
  if (template) return only(text.replace(/<!--[^]*?-->/g, blank), template[1], (part) => codeOf(template[2], part) ?? part);
  const language = LANGUAGES.find(([endings]) => endings.test(path));
  if (!language) return undefined;
  const [, noCode, interpolation] = language;
  const isComment = /^(\/[/*]|#|=begin)/;
  return text.replace(new RegExp(noCode, "gm"), (part) => (interpolation && !isComment.test(part) ? only(part, interpolation) : blank(part)));
}
