// What a judge says of a project. A judge is one module, judges/LANGUAGE.js, which asks a compiler
// and never Sextant. Its projects are in projects/LANGUAGE.js.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { WORK } from "../lib/corpora.js";

/**
 * @typedef {{ path: string, line: number }} Place a path is relative to the root; lines count from 1
 *
 * @typedef {object} DefinitionFields a function, method or constructor, at the line of its name
 * @property {string} id
 * @property {string} name what Sextant is asked for
 * @property {boolean} [constructs]
 * @property {string[]} [overrides] all that it overrides or implements, a library's members too
 * @property {string} [owner] the id of its type
 * @typedef {Place & DefinitionFields} Definition
 *
 * @typedef {object} BindingFields a name in the code, and what it means
 * @property {string} name as it is written
 * @property {string[]} to ids, of the project's definitions or of anything else
 * @property {"call" | "value" | "implicit" | "mention"} use A call, or a function used as a value,
 *   must be listed. An implicit one, which the code does not spell, may be. A mention, such as an
 *   import, must not be.
 * @property {"none" | "unknown"} [dispatch] where it cannot run an override (`super.f()`), or the
 *   judge cannot tell
 * @property {string} [receiver] the id of the receiver's static type
 * @typedef {Place & BindingFields} Binding
 *
 * @typedef {object} Verdicts
 * @property {Record<string, [number, number][]>} members for each file that was compiled, the first
 *   and last line of each function, field or the like
 * @property {Definition[]} definitions
 * @property {Binding[]} bindings
 * @property {(Place & { name: string })[]} unbound names whose meaning the judge does not know
 * @property {(Place & { end_line: number })[]} [skipped] lines that were not compiled
 * @property {Record<string, string[]>} [supertypes] by the id of a type
 * @property {(Place & { message: string, tolerated?: boolean })[]} errors A tolerated one is a type
 *   checker's finding, with which the program still runs.
 *
 * @typedef {object} Judge
 * @property {RegExp} sources matches the paths of its source files
 * @property {string[]} [helpers] the other files of this folder that it runs
 * @property {(root: string, needs: string[], wanted?: { allErrors?: boolean }) => Verdicts | Promise<Verdicts>} judge
 *   Throws if the compiler cannot be run. Tolerated errors may be left out without `allErrors`.
 *
 * @typedef {object} Project
 * @property {boolean} tuned whether the resolver was changed in the light of its misses
 * @property {RegExp} [sampled] matches the paths whose definitions are asked about, if not all are
 * @property {() => string[]} open gives its folder, and then what its judge needs besides
 */

/** A project may have a few files that are not meant to compile, such as samples for its tests. */
const MOST_BROKEN_FILES = 0.05;

/** @param {string} text */
export const digest = (text) => createHash("sha256").update(text).digest("hex");

/** @type {(language: string) => Promise<Judge>} */
export const judgeOf = (language) => import(`./judges/${language}.js`);

/**
 * The paths under a folder that match, without those of installed packages and hidden folders.
 * @param {string} root
 * @param {RegExp} sources
 * @returns {string[]}
 */
export function sourcesIn(root, sources, folder = "") {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder + entry.name;
    if (entry.name === "node_modules" || entry.name.startsWith(".")) return [];
    if (entry.isDirectory()) return sourcesIn(root, sources, `${path}/`);
    return entry.isFile() && sources.test(path) ? [path] : [];
  });
}

/**
 * A judge's verdicts, from the disk if they are there and current.
 * @param {string} language
 * @param {string} root
 * @param {string[]} needs
 * @param {boolean} [evenStale]
 * @returns {Promise<Verdicts>}
 */
export async function keptVerdicts(language, root, needs, evenStale = false) {
  const { judge, sources, helpers = [] } = await judgeOf(language);
  const program = [`judges/${language}.js`, ...helpers].map((name) => new URL(name, import.meta.url));
  const inputs = [...program, ...sourcesIn(root, sources).map((path) => join(root, path))];
  const key = digest([...needs, ...inputs.map((file) => digest(readFileSync(file, "utf8")))].join("\n"));
  const file = join(WORK, "verdicts", `${language}-${basename(root)}-${digest(root).slice(0, 8)}.json`);
  const kept = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
  if (kept && (evenStale || kept.key === key)) return kept.verdicts;
  const verdicts = await judge(root, needs);
  mkdirSync(join(WORK, "verdicts"), { recursive: true });
  writeFileSync(file, JSON.stringify({ key, verdicts }));
  return verdicts;
}

/**
 * Why verdicts cannot be trusted, if the project did not compile.
 * @param {Verdicts} verdicts
 */
export function buildFailure({ errors, members }) {
  const real = errors.filter((it) => !it.tolerated);
  const broken = new Set(real.map((it) => it.path)).size;
  const files = Object.keys(members).length;
  if (files > 0 && broken <= files * MOST_BROKEN_FILES && real.every((it) => it.path)) return undefined;
  const examples = real.slice(0, 5).map((it) => `\n  ${it.path}:${it.line} ${it.message.slice(0, 200)}`);
  return `${real.length} errors in ${broken} of ${files} files${examples.join("")}`;
}
