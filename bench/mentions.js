// Checks against `rg -w` that no mention of a name goes unaccounted for, on real applications.
//
//   node bench/mentions.js [--sample 40] [--seed 1] [--misses] [--no-judge] [PROJECT...]
//
// The names are a seeded sample of those that patterns find defined as functions, up to half of them
// names that a template holds. Each line on which ripgrep finds one as a word in code or in a template is
// looked for in the replies of symbol_find and symbol_callers. A line that a reply leaves out needs a
// reason: its look, or a compiler's verdict where the project has a judge. Only then is Sextant asked
// for its own, which counts as "unchecked": --misses prints those, and they are worth reading. A line
// with no reason is "silent", and fails the run. A line that seems to call a function that `symbols`
// reports as unused needs a reason too.

import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { keptVerdicts } from "./callers/verdicts.js";
import { Client } from "./lib/client.js";
import { debianFiles, npmSources } from "./lib/corpora.js";
import { crateSources, goSources, pypiDependencies, pypiSources } from "./lib/packages.js";
import { isCall, isLocal, isNoUse } from "./mentions/looks.js";
import { Sources, unpackSourceMaps } from "./mentions/sources.js";

/**
 * @typedef {import("./mentions/sources.js").Mention} Mention
 * @typedef {import("./callers/verdicts.js").Verdicts} Verdicts
 * @typedef {{ tool: string, verdict: string, mention: Mention, note?: string }} Outcome
 */

/** @type {Record<string, () => { root: string, judge?: string, needs?: string[] }>} */
const PROJECTS = {
  mkdocs: () => ({ root: pypiSources("mkdocs==1.6.1"), judge: "python", needs: [pypiDependencies("mkdocs==1.6.1")] }),
  helpdesk: () => ({ root: join(pypiSources("django-helpdesk==0.3.5"), "helpdesk") }),
  redmine: () => ({ root: join(debianFiles("redmine"), "usr/share/redmine/app") }),
  schleuder: () => ({ root: join(debianFiles("schleuder"), "usr/lib/ruby/vendor_ruby") }),
  debci: () => ({ root: join(debianFiles("debci"), "usr") }),
  roundcube: () => ({ root: join(debianFiles("roundcube-core"), "usr/share/roundcube/program") }),
  dokuwiki: () => ({ root: join(debianFiles("dokuwiki"), "usr/share/dokuwiki/inc") }),
  slidev: () => ({ root: npmSources("@slidev/client@53.0.0") }),
  "dito-admin": () => ({ root: join(npmSources("@ditojs/admin@0.193.0"), "src") }),
  vendure: () => ({ root: unpackSourceMaps("vendure-admin-ui", join(npmSources("@vendure/admin-ui@3.7.3"), "fesm2022")) }),
  task: () => ({ root: goSources("github.com/go-task/task/v3@v3.40.0"), judge: "go" }),
  just: () => ({ root: crateSources("just@1.36.0"), judge: "rust" }),
};

/** A name on more lines than this is left out of the sample, which it would make slow and lopsided. */
const MOST_LINES = 60;

/** A few lines may call a library's namesake of an unused function. More are a sign of lost callers. */
const MOST_UNCHECKED_UNUSED = 5;

const ALL = { limit: 100_000, budget: 1_000_000 };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string", default: "40" },
    seed: { type: "string", default: "1" },
    misses: { type: "boolean", default: false },
    "no-judge": { type: "boolean", default: false },
  },
});

/** @param {{ path: string, line: number }} place */
const keyOf = ({ path, line }) => `${path}:${line}`;

/** @param {string} text */
const order = (text) => createHash("sha256").update(`${options.seed}:${text}`).digest("hex");

/** @type {(reply: any, path: string) => boolean} */
const warns = (reply, path) => reply.diagnostics.some((/** @type {any} */ it) => it.level === "warning" && it.message.includes(path));

/**
 * A reply that did not run out of time. A second call goes on from what the first has parsed.
 * @param {Client} client
 * @param {string} tool
 * @param {object} args
 */
async function whole(client, tool, args) {
  for (let tries = 0; tries < 3; tries++) {
    const reply = await client.call(tool, args);
    if (reply.data.meta.complete !== false) return reply;
    console.log(`  ${tool} ${JSON.stringify(args)} ran out of time`);
  }
  throw new Error(`${tool} never finished`);
}

/**
 * Whether the judge takes a mention for a call of one of the project's functions; undefined if it has no opinion.
 * @param {Verdicts | undefined} verdicts
 * @param {Mention} mention
 */
function judgedCall(verdicts, { name, path, line }) {
  const bindings = verdicts?.bindings.filter((it) => it.line === line && it.name === name && it.path === path) ?? [];
  if (bindings.length === 0) return undefined;
  const own = new Set(verdicts?.definitions.filter((it) => it.name === name).map((it) => it.id));
  return bindings.some((it) => (it.use === "call" || it.use === "value") && it.to.some((id) => own.has(id)));
}

/**
 * Sextant's own reason why a mention is no use of a function of the project.
 * @param {Client} client
 * @param {Mention} mention
 * @returns {Promise<{ verdict: string, note: string }>}
 */
async function ownReason(client, mention) {
  const reply = await client.call("symbol_find", { query: mention.name, at: keyOf(mention), ...ALL });
  const note = reply.diagnostics.flatMap((/** @type {any} */ it) => (it.level === "hint" ? [it.message] : [])).join(" ");
  /** @type {string[]} */
  const kinds = reply.data.matches.filter((/** @type {any} */ it) => it.kind === "definition").map((/** @type {any} */ it) => it.symbol_kind);
  const elsewhere = /a local name|outside the project/.test(note) || (kinds.length > 0 && !kinds.some((kind) => /function|method/.test(kind)));
  return { verdict: elsewhere ? "unchecked" : "silent", note: note || `means a ${kinds[0]}` };
}

/**
 * How both tools account for each mention of one name.
 * @param {Client} client
 * @param {Mention[]} mentions
 * @param {Verdicts | undefined} verdicts
 */
async function account(client, mentions, verdicts) {
  const [{ name }] = mentions;
  const found = await whole(client, "symbol_find", { query: name, ...ALL });
  const called = await whole(client, "symbol_callers", { query: name, depth: 1, include_unresolved: true, ...ALL });
  const { callers, passed_as_value: passed = [], meta } = called.data;
  if (meta.total === 0 && meta.unresolved > 0 && meta.stability === "high") {
    throw new Error(`${name}: an empty answer with unsettled calls claims a high stability`);
  }
  const matches = new Set(found.data.matches.map(keyOf));
  const definitions = new Set(found.data.matches.filter((/** @type {any} */ it) => it.kind === "definition").map(keyOf));
  const calls = new Map([...callers, ...passed].map((it) => [keyOf(it), it.confidence === "possible" ? "unresolved" : "listed"]));

  /** @type {(reply: any, mention: Mention, callsOnly: boolean) => Promise<{ verdict: string, note?: string }>} */
  const whyLeftOut = async (reply, mention, callsOnly) => {
    const judged = judgedCall(verdicts, mention);
    if (warns(reply, mention.path)) return { verdict: "warned" };
    if (judged !== undefined) return judged ? { verdict: "silent", note: "the judge sees a call" } : { verdict: "else by the judge" };
    return isLocal(mention) || (callsOnly && isNoUse(mention)) ? { verdict: "else by its look" } : ownReason(client, mention);
  };
  /** @type {Outcome[]} */
  const outcomes = [];
  for (const mention of mentions) {
    const key = keyOf(mention);
    const call = calls.get(key) ?? (definitions.has(key) ? "definition" : undefined);
    outcomes.push(
      { tool: "symbol_find", mention, ...(matches.has(key) ? { verdict: "listed" } : await whyLeftOut(found, mention, false)) },
      { tool: "symbol_callers", mention, ...(call ? { verdict: call } : await whyLeftOut(called, mention, true)) },
    );
  }
  return outcomes;
}

/**
 * For each function that is surely unused, has no namesake and has a name of several words: whether some line seems to call it.
 * @param {Client} client
 * @param {Sources} sources
 * @returns {Promise<Outcome[]>}
 */
async function accountForUnused(client, sources) {
  const reply = await whole(client, "symbols", { unused: true, kind: ["function", "method"], ...ALL });
  /** @type {{ name: string, path: string, line: number, end_line: number, confidence: string }[]} */
  const unused = reply.data.symbols;
  const sure = unused.filter((it) => it.confidence !== "possible" && sources.defined.get(it.name) === 1 && /[a-z](_[a-z]|[A-Z])/.test(it.name));
  const mentions = sources.mentions(sure.map((it) => it.name));
  const outcomes = [];
  for (const definition of sure) {
    const all = mentions.get(definition.name) ?? [];
    const outside = all.filter((it) => it.path !== definition.path || it.line < definition.line || it.line > definition.end_line);
    const call = outside.find((it) => isCall(it) && !isLocal(it) && !warns(reply, it.path));
    if (call) outcomes.push({ tool: "symbols unused", mention: call, ...(await ownReason(client, call)) });
    else if (all.length > 0) outcomes.push({ tool: "symbols unused", mention: all[0], verdict: "not called" });
  }
  return outcomes;
}

/** @param {Sources} sources */
function sample(sources) {
  const size = Number(options.sample);
  const all = [...sources.mentions([...sources.defined.keys()]).values()]
    .filter((mentions) => mentions.length > 1 && mentions.length <= MOST_LINES)
    .map((mentions) => ({ mentions, rank: order(mentions[0].name) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1))
    .map((it) => it.mentions);
  const templated = all.filter((mentions) => mentions.some((it) => it.inTemplate)).slice(0, size / 2);
  return [...new Set([...templated, ...all])].slice(0, size);
}

/** @param {string} project */
async function check(project) {
  const { root, judge, needs = [] } = PROJECTS[project]?.() ?? { root: resolve(project) };
  const verdicts = judge && !options["no-judge"] ? await keptVerdicts(judge, root, needs, true) : undefined;
  const sources = new Sources(root);
  const names = sample(sources);
  const client = await Client.start(root);
  const outcomes = [];
  for (const mentions of names) outcomes.push(...(await account(client, mentions, verdicts)));
  outcomes.push(...(await accountForUnused(client, sources)));
  await client.close();

  console.log(`${project}: ${names.length} names, ${names.flat().length} lines`);
  for (const tool of ["symbol_find", "symbol_callers", "symbols unused"]) {
    /** @type {Record<string, number>} */
    const counts = { silent: 0 };
    for (const { verdict } of outcomes.filter((it) => it.tool === tool)) counts[verdict] = (counts[verdict] ?? 0) + 1;
    console.log(`  ${tool}: ${Object.entries(counts).map(([kind, count]) => `${count} ${kind}`).join(", ")}`);
  }
  for (const { tool, verdict, mention, note = "" } of outcomes) {
    if (verdict === "silent" || (options.misses && verdict === "unchecked")) {
      console.log(`    ${verdict} in ${tool}: ${mention.name} ${keyOf(mention)} ${mention.text.trim().replace(/ +/g, " ").slice(0, 110)} | ${note.slice(0, 70)}`);
    }
  }
  const doubted = outcomes.filter((it) => it.tool === "symbols unused" && it.verdict === "unchecked");
  return names.length > 0 && doubted.length <= MOST_UNCHECKED_UNUSED && outcomes.every((it) => it.verdict !== "silent");
}

for (const name of positionals.length > 0 ? positionals : Object.keys(PROJECTS)) {
  if (!(await check(name))) process.exitCode = 1;
}
