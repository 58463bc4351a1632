// Scores symbol_hierarchy against javac and go/types.
//
//   node bench/hierarchy.js [--sample 100] [--seed 1] [--misses] [PROJECT...]
//
// A project is a name from PROJECTS or a folder. For a seeded sample of the types and of the methods that have
// anything below or above them, the definitions in that direction are compared as sets.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Client } from "./lib/client.js";
import { corpus, debianFiles, mavenSources } from "./lib/corpora.js";
import { median, run } from "./lib/measure.js";
import { goSources } from "./lib/packages.js";

/**
 * @typedef {{ path: string, line: number, name: string, kind: string }} Definition
 * @typedef {{ links: [below: Definition, above: Definition][], files?: Record<string, boolean> }} Truth
 *   `files` has those that were compiled, where that is not all of them
 */

/** @type {(debian: string, module: string) => string} */
const go = (debian, module) => join(debianFiles(debian), "usr/share/gocode/src", module);

/** @type {Record<string, () => string>} */
const PROJECTS = {
  "commons-collections": () => mavenSources("org.apache.commons:commons-collections4:4.4"),
  jsoup: () => mavenSources("org.jsoup:jsoup:1.18.1"),
  "jackson-core": () => mavenSources("com.fasterxml.jackson.core:jackson-core:2.17.2"),
  goldmark: () => go("golang-github-yuin-goldmark-dev", "github.com/yuin/goldmark"),
  zap: () => go("golang-go.uber-zap-dev", "go.uber.org/zap"),
  "go-git": () => go("golang-github-go-git-go-git-dev", "github.com/go-git/go-git"),
  afero: () => goSources("github.com/spf13/afero@v1.11.0"),
  "go-kit": () => goSources("github.com/go-kit/kit@v0.13.0"),
};

const TARGET = 0.98;

/** A project with fewer links than this says too little. */
const FEWEST_LINKS = 50;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
    misses: { type: "boolean", default: false },
  },
});

/** @param {string} text */
const digest = (text) => createHash("sha256").update(text).digest("hex");

/** @param {{ path: string, line: number }} place */
const keyOf = ({ path, line }) => `${path}:${line}`;

/**
 * What the compiler finds in a folder, kept until the judge itself changes.
 * @param {string} root
 * @returns {Truth}
 */
function truthOf(root) {
  const isGo = existsSync(join(root, "go.mod"));
  const judge = fileURLToPath(new URL(`hierarchy/${isGo ? "gotypes.go" : "JavacTypes.java"}`, import.meta.url));
  const folder = corpus(`truth-${digest(root + readFileSync(judge, "utf8")).slice(0, 12)}`, (to) =>
    writeFileSync(join(to, "truth.json"), isGo ? run("go", ["run", judge, root]) : run("java", [judge, root])),
  );
  return JSON.parse(readFileSync(join(folder, "truth.json"), "utf8"));
}

/**
 * The sampled definitions of one kind, each with those that are linked to it in one direction.
 * @param {Truth} truth
 * @param {string} kind
 * @param {string} direction
 */
function questions(truth, kind, direction) {
  /** @type {Map<string, { asked: Definition, expected: Set<string> }>} */
  const all = new Map();
  for (const [below, above] of truth.links) {
    const [asked, linked] = direction === "down" ? [above, below] : [below, above];
    if (asked.kind !== kind || asked.name === "") continue;
    const order = digest(`${options.seed}:${keyOf(asked)}:${asked.name}`);
    all.set(order, { asked, expected: (all.get(order)?.expected ?? new Set()).add(keyOf(linked)) });
  }
  return [...all].sort(([a], [b]) => (a < b ? -1 : 1)).slice(0, Number(options.sample)).map(([, question]) => question);
}

/**
 * @param {string} name
 * @param {string} root
 */
async function score(name, root) {
  const truth = truthOf(root);
  const client = await Client.start(root);
  let [right, reported, expectedInAll] = [0, 0, 0];
  const overlaps = [];
  for (const [kind, direction] of [["type", "down"], ["type", "up"], ["method", "down"], ["method", "up"]]) {
    for (const { asked, expected } of questions(truth, kind, direction)) {
      const args = { query: asked.name, path: asked.path, line: asked.line, direction, limit: 100_000, budget: 1_000_000 };
      /** @type {Definition[]} */
      const rows = (await client.call("symbol_hierarchy", args)).data.symbols;
      const ours = new Set(rows.filter((row) => truth.files?.[row.path] ?? !truth.files).map(keyOf));
      const extra = [...ours].filter((key) => !expected.has(key));
      const missed = [...expected].filter((key) => !ours.has(key));
      right += ours.size - extra.length;
      reported += ours.size;
      expectedInAll += expected.size;
      overlaps.push((ours.size - extra.length) / (expected.size + extra.length));
      if (options.misses && extra.length + missed.length > 0) {
        console.log(`  ${direction} ${asked.name} ${keyOf(asked)}: extra ${extra.length} ${extra[0] ?? ""}, missed ${missed.length} ${missed[0] ?? ""}`);
      }
    }
  }
  await client.close();
  const [precision, recall] = [right / reported, right / expectedInAll];
  console.log(
    `${name}: precision ${precision.toFixed(3)}, recall ${recall.toFixed(3)} (${expectedInAll} links);` +
      ` ${overlaps.filter((it) => it === 1).length} of ${overlaps.length} answers wholly right, median overlap ${median(overlaps).toFixed(2)}`,
  );
  return precision >= TARGET && recall >= TARGET && expectedInAll >= FEWEST_LINKS;
}

for (const name of positionals.length > 0 ? positionals : Object.keys(PROJECTS)) {
  if (!(await score(name, PROJECTS[name]?.() ?? resolve(name)))) process.exitCode = 1;
}
