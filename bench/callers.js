// Scores symbol_callers against a compiler or type checker: one of callers/judges.
//
//   node bench/callers.js [--sample 300] [--seed 1] [--misses] [--keep] [PROJECT | LANGUAGE]...
//   node bench/callers.js --judge LANGUAGE [--needs X]... FOLDER
//
// The projects are those of callers/projects. A judge's verdicts are kept until the project or the
// judge changes, or with --keep even then. callers/score.js says what counts as right.

import { readFileSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Expectations, Tally } from "./callers/score.js";
import { buildFailure, digest, keptVerdicts } from "./callers/verdicts.js";
import { Client } from "./lib/client.js";

/**
 * @typedef {import("./callers/verdicts.js").Project & { name: string, language: string }} Entry
 * @typedef {import("./callers/verdicts.js").Place} Place
 */

const TARGET = 0.97;
const FEWEST_DEFINITIONS = 90;
const FEWEST_CALLERS = 150;
const EXAMPLES = 2;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string", default: "300" },
    seed: { type: "string", default: "1" },
    misses: { type: "boolean", default: false },
    keep: { type: "boolean", default: false },
    judge: { type: "string" },
    needs: { type: "string", multiple: true, default: [] },
  },
});

/** @returns {Promise<Entry[]>} */
async function chosenProjects() {
  const { judge: language, needs } = options;
  if (language) {
    return positionals.map((folder) => ({ name: basename(resolve(folder)), language, tuned: false, open: () => [resolve(folder), ...needs] }));
  }
  /** @type {Entry[]} */
  const all = [];
  for (const file of readdirSync(new URL("callers/projects", import.meta.url))) {
    const { projects } = await import(`./callers/projects/${file}`);
    all.push(...Object.keys(projects).map((name) => ({ name, language: basename(file, ".js"), ...projects[name] })));
  }
  const unknown = positionals.find((word) => !all.some((it) => it.name === word || it.language === word));
  if (unknown) throw new Error(`${unknown} is no project or language. For a folder, give --judge.`);
  return all.filter((it) => positionals.length === 0 || positionals.includes(it.name) || positionals.includes(it.language));
}

/**
 * The lines that Sextant says call a definition, and those that it could not settle; null if it
 * does not know the definition.
 * @param {Client} client
 * @param {Place & { name: string }} definition
 * @returns {Promise<import("./callers/score.js").Answer | null>}
 */
async function callersOf(client, { name, path, line }, tries = 4) {
  const args = { query: name, path, line, depth: 1, include_unresolved: true, limit: 100_000, budget: 1_000_000, format: "json" };
  const reply = await client.request("tools/call", { name: "symbol_callers", arguments: args });
  const { ok, data, diagnostics } = JSON.parse(reply.content[0].text);
  // On a busy machine the first calls may run out of time. What they parsed is kept.
  if (diagnostics.some((/** @type {{ code: string }} */ it) => it.code === "timeout") && tries > 1) return callersOf(client, { name, path, line }, tries - 1);
  if (data.meta.complete === false || (!ok && !["not_found", "invalid_query"].includes(diagnostics[0].code))) {
    throw new Error(`${name} at ${path}:${line}: ${JSON.stringify(diagnostics)}`);
  }
  if (!ok || data.meta.definitions === 0) return null;
  /** @type {(Place & { confidence: string })[]} */
  const rows = [...data.callers, ...(data.passed_as_value ?? [])];
  return { callers: rows.filter((it) => it.confidence !== "possible"), unresolved: rows.filter((it) => it.confidence === "possible") };
}

/**
 * Prints a project's figures, and says whether it passes.
 * @param {Entry} project
 */
async function score({ name, language, open, sampled }) {
  const [root, ...needs] = open();
  const verdicts = await keptVerdicts(language, root, needs, options.keep);
  const failure = buildFailure(verdicts);
  if (failure) {
    console.log(`${name}: FAILED, it does not build: ${failure}`);
    return false;
  }
  const expectations = new Expectations(verdicts);
  const sample = expectations
    .candidates()
    .filter((it) => sampled?.test(it.path) ?? true)
    .map((definition) => ({ definition, order: digest(`${options.seed}:${definition.path}:${definition.line}`) }))
    .sort((a, b) => (a.order < b.order ? -1 : 1))
    .slice(0, Number(options.sample));
  const client = await Client.start(root);
  const tally = new Tally();
  try {
    for (const { definition } of sample) {
      const answer = await callersOf(client, definition);
      const outcome = expectations.compare(definition, answer ?? { callers: [], unresolved: [] });
      tally.add(outcome);
      if (!options.misses) continue;
      const about = `${definition.name} ${definition.path}:${definition.line} (${outcome.group})`;
      printMisses(`extra ${outcome.extra.length} of ${about}`, root, outcome.extra);
      const counted = outcome.missed.filter((it) => !outcome.silent.includes(it));
      printMisses(`unresolved ${counted.length} of ${about}`, root, counted);
      printMisses(`${answer ? "silent" : "undefined, silent"} ${outcome.silent.length} of ${about}`, root, outcome.silent);
    }
  } finally {
    await client.close();
  }
  const { precision, recall, definitions, expected } = tally.figures();
  if (definitions < FEWEST_DEFINITIONS || expected < FEWEST_CALLERS) {
    console.log(`${name}: FAILED, the sample is too thin: ${definitions} definitions, ${expected} callers`);
    return false;
  }
  console.log(`${name} (${language}): ${tally.report(expectations.unjudgedShare(), verdicts.errors.length)}`);
  return precision >= TARGET && recall >= TARGET;
}

/** @type {(label: string, root: string, places: Place[]) => void} */
function printMisses(label, root, places) {
  if (places.length > 0) console.log(`  ${label}`);
  for (const { path, line } of places.slice(0, EXAMPLES)) {
    console.log(`      ${path}:${line} ${readFileSync(join(root, path), "utf8").split("\n")[line - 1]?.trim().slice(0, 120)}`);
  }
}

const projects = await chosenProjects();
for (const tuned of [false, true]) {
  const some = projects.filter((it) => it.tuned === tuned);
  if (some.length > 0) console.log(tuned ? "# Projects that the resolver was tuned on" : "# Projects that it was not tuned on");
  for (const project of some) {
    const passed = await score(project).catch((error) => console.log(`${project.name}: FAILED, ${error.stack}`));
    if (!passed) process.exitCode = 1;
  }
}
