// Checks that what `symbols` calls unused is unused, against the judges of the callers benchmark.
//
//   node bench/unused.js [--keep] [--misses] [PROJECT | LANGUAGE]...
//
// A listed function is wrong if the judge binds a call or a value to it from outside its own lines.
// Judges know functions, methods and constructors only, so other definitions are not asked for.

import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { keptVerdicts } from "./callers/verdicts.js";
import { Client } from "./lib/client.js";

/** @typedef {{ path: string, line: number, end_line: number, name: string, confidence: string }} Listed */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: "boolean", default: false }, misses: { type: "boolean", default: false } },
});

/**
 * @param {Client} client
 * @returns {Promise<{ symbols: Listed[], meta: { unresolved: number } }>}
 */
async function unusedIn(client, tries = 4) {
  const args = { unused: true, kind: ["function", "method"], limit: 100_000, budget: 1_000_000, format: "json" };
  const { data } = JSON.parse((await client.request("tools/call", { name: "symbols", arguments: args })).content[0].text);
  if (data.meta.complete !== false) return data;
  if (tries === 1) throw new Error("The search never ended in time.");
  return unusedIn(client, tries - 1);
}

/**
 * Prints a project's figures, and says whether nothing that is used was listed.
 * @type {(name: string, language: string, project: import("./callers/verdicts.js").Project) => Promise<boolean>}
 */
async function check(name, language, project) {
  const [root, ...needs] = project.open();
  const { definitions, bindings } = await keptVerdicts(language, root, needs, options.keep);
  const ids = new Map(definitions.map((it) => [`${it.path}:${it.line}:${it.name}`, it.id]));
  const client = await Client.start(root);
  const { symbols, meta } = await unusedIn(client).finally(() => client.close());
  let [judged, wrong] = [0, 0];
  for (const listed of symbols) {
    const id = ids.get(`${listed.path}:${listed.line}:${listed.name}`);
    if (id === undefined) continue;
    judged++;
    const use = bindings.find(
      ({ to, use, path, line }) =>
        use !== "mention" && to.includes(id) && (path !== listed.path || line < listed.line || line > listed.end_line),
    );
    if (!use) continue;
    wrong++;
    if (options.misses) console.log(`  ${listed.name} ${listed.path}:${listed.line} (${listed.confidence}) <- ${use.path}:${use.line}`);
  }
  console.log(`${name} (${language}): ${symbols.length} listed, ${judged} judged, ${wrong} wrong; ${meta.unresolved} unresolved`);
  return wrong === 0;
}

let checked = 0;
for (const file of readdirSync(new URL("callers/projects", import.meta.url))) {
  const language = basename(file, ".js");
  const { projects } = await import(`./callers/projects/${file}`);
  for (const name of Object.keys(projects)) {
    if (positionals.length > 0 && !positionals.includes(name) && !positionals.includes(language)) continue;
    checked++;
    if (!(await check(name, language, projects[name]))) process.exitCode = 1;
  }
}
if (checked === 0) throw new Error(`${positionals.join(", ")}: no such project or language.`);
