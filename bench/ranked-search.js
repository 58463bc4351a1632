// How well search_code ranks: node bench/ranked-search.js [--show] [SET ...] [PROJECT ...]
// A set is a folder with a JSON file for each project: its package (source), the folder in it to
// search (root), and queries, each with the files that answer it. The sets:
//   sealed       ranked-search/sealed. Never tune on it: only its totals are printed.
//   development  ranked-search/development. Both are this project's own, and model-labelled.
//   semble       code-search/ in the folder that SEXTANT_SUITES names.
// --show prints each query whose right files do not come first.
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Client } from "./lib/client.js";
import { debianFiles, debianSources, mavenSources, npmSources, scratch } from "./lib/corpora.js";
import { median } from "./lib/measure.js";
import { crateSources, goSources, pypiSources } from "./lib/packages.js";

const DEPTH = 10;

/** @type {Record<string, (name: string) => string>} */
const UNPACK = {
  crate: crateSources,
  debian: debianFiles,
  "debian-source": debianSources,
  go: goSources,
  maven: mavenSources,
  npm: npmSources,
  pypi: pypiSources,
};

/** @typedef {{ query: string, category: string, relevant: string[] }} Query */

/**
 * Normalised discounted cumulative gain: 1 if the relevant files come first, less the lower they
 * are. A file counts once, so a second result from it wastes its place.
 * @param {string[]} paths
 * @param {string[]} relevant
 */
function ndcg(paths, relevant) {
  const gain = (/** @type {number} */ place) => 1 / Math.log2(place + 2);
  const places = relevant.map((path) => paths.indexOf(path)).filter((place) => place >= 0);
  return sum(places.map(gain)) / sum(relevant.slice(0, DEPTH).map((_, place) => gain(place)));
}

/** @param {number[]} values */
function sum(values) {
  return values.reduce((all, value) => all + value, 0);
}

/** @param {number[]} values */
function mean(values) {
  return sum(values) / values.length;
}

/**
 * The score of each of a project's queries.
 * @param {string} file
 * @param {boolean} show
 */
async function scoreProject(file, show) {
  /** @type {{ source: string, root: string, queries: Query[] }} */
  const { source, root, queries } = JSON.parse(readFileSync(file, "utf8"));
  const [registry] = source.split(":");
  const unpacked = UNPACK[registry](source.slice(registry.length + 1));
  const folder = join(unpacked, registry === "npm" ? root.replace(/^package\/?/, "") : root);
  const client = await Client.start(folder, { env: { SEXTANT_CACHE_DIR: scratch() } });
  const scores = [];
  for (const { query, relevant } of queries) {
    const { results } = (await client.call("search_code", { query, limit: DEPTH })).data;
    const paths = results.map((/** @type {{ path: string }} */ result) => result.path);
    const score = ndcg(paths, relevant);
    if (show && score < 1) console.log(`    ${score.toFixed(2)} ${query}: ${relevant.join(" ")}, but ${paths.slice(0, 3).join(" ")}`);
    scores.push(score);
  }
  await client.close();
  return scores;
}

const { values, positionals } = parseArgs({ options: { show: { type: "boolean" } }, allowPositionals: true });
const own = fileURLToPath(new URL("ranked-search", import.meta.url));
/** @type {Record<string, string | undefined>} */
const SETS = {
  sealed: join(own, "sealed"),
  development: join(own, "development"),
  semble: process.env.SEXTANT_SUITES && join(process.env.SEXTANT_SUITES, "code-search"),
};
const sets = positionals.filter((name) => name in SETS);
const projects = positionals.filter((name) => !(name in SETS));

for (const set of sets.length > 0 ? sets : Object.keys(SETS)) {
  const folder = SETS[set];
  if (!folder) {
    console.log(`${set}: skipped; set SEXTANT_SUITES to a folder that holds code-search/.`);
    continue;
  }
  const byProject = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
    const project = basename(file, ".json");
    if (projects.length > 0 && !projects.includes(project)) continue;
    const scores = await scoreProject(join(folder, file), Boolean(values.show) && set !== "sealed");
    console.log(`  ${mean(scores).toFixed(3)}  ${project}, ${scores.length} queries`);
    byProject.push(scores);
  }
  if (byProject.length === 0) continue;
  const all = byProject.flat();
  console.log(`${set}: NDCG@${DEPTH} ${mean(all).toFixed(3)} over ${all.length} queries; median project ${median(byProject.map(mean)).toFixed(3)}`);
}
