// Makes seeded renames in projects with their tests, and asks each project's compiler after every one whether anything broke.
//
//   node bench/rename.js [--sample 100] [--seed 1] [--batch 1] [--dry] [--misses] [PROJECT...]
//
// The definitions are drawn from all that `symbols` lists outside tests. Constructors and modules are left out, and so
// is what the compiler says overrides a library's member, which must be refused; the last are counted. Each definition
// gets a name that nothing else has. A rename is faulty if the compiler then finds a new error, or binds any call or
// override otherwise. It is then renamed back, which must give the first bytes. To show that the compiler would
// object, one rename is first left half done on purpose.
//
// Two options save time while the resolver is being mended, and prove less: --batch N asks the compiler after every N
// renames, and --dry only counts the refusals. --misses prints the reason for each refusal.

import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { digest } from "./callers/verdicts.js";
import { Client } from "./lib/client.js";
import { scratch } from "./lib/corpora.js";
import { openChecker } from "./rename/checker.js";
import { differences, snapshot } from "./rename/folder.js";
import { PROJECTS } from "./rename/projects.js";

/**
 * @typedef {import("./rename/checker.js").Definition} Definition
 * @typedef {import("./rename/checker.js").Findings} Findings
 */

const LEAST_CARRIED_OUT = 0.9;
const SUFFIX = /_zq|_ZQ|Zq/g;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
    batch: { type: "string", default: "1" },
    dry: { type: "boolean", default: false },
    misses: { type: "boolean", default: false },
  },
});

/** A new name in the style of the old. @param {string} name */
function suffixed(name) {
  if (name === name.toUpperCase()) return `${name}_ZQ`;
  return /[A-Z]/.test(name) ? `${name}Zq` : `${name}_zq`;
}

/**
 * The items of a list that another has fewer times.
 * @template T
 * @param {T[]} items
 * @param {T[]} others
 * @param {(item: T) => string} keyOf
 */
function beyond(items, others, keyOf) {
  const left = new Map();
  const count = (/** @type {T} */ item, /** @type {number} */ step) => {
    const key = keyOf(item).replace(SUFFIX, "");
    return left.set(key, (left.get(key) ?? 0) + step).get(key);
  };
  others.forEach((it) => count(it, 1));
  return items.filter((it) => count(it, -1) < 0);
}

/** What a sound rename would have left as it was. @type {(before: Findings, after: Findings) => string[]} */
function faultsBetween(before, after) {
  return [
    ...beyond(after.errors, before.errors, (it) => `${it.path}:${it.line}`).map((it) => `error at ${it.path}:${it.line} ${it.message.slice(0, 200)}`),
    ...beyond(after.bindings, before.bindings, String).map((it) => `gained ${it}`),
    ...beyond(before.bindings, after.bindings, String).map((it) => `lost ${it}`),
  ];
}

/** Of faults that differ only in their places, the first. @param {string[]} faults */
function distinct(faults) {
  const kinds = faults.map((it) => it.replace(/\S+:\d+/g, ""));
  return faults.filter((_, index) => kinds.indexOf(kinds[index]) === index);
}

/** Groups in which no name stands twice, since one rename may take a namesake along. @param {Definition[]} sample */
function batchesOf(sample) {
  /** @type {Definition[][]} */
  const batches = [];
  for (const next of sample) {
    const open = batches.find((batch) => batch.length < Number(options.batch) && batch.every((it) => it.name !== next.name));
    if (open) open.push(next);
    else batches.push([next]);
  }
  return batches;
}

/**
 * @param {Client} client
 * @param {string} language
 * @param {(definition: Definition) => Promise<boolean>} overridesLibrary
 */
async function draw(client, language, overridesLibrary) {
  const listed = await client.call("symbols", { language, tests: "exclude", limit: 100_000, budget: 1_000_000 });
  const order = (/** @type {Definition} */ it) => digest(`${options.seed}:${it.path}:${it.line}:${it.name}`);
  const all = /** @type {Definition[]} */ (listed.data.symbols).filter((it) => !["constructor", "module"].includes(it.symbol_kind));
  /** @type {Definition[]} */
  const sample = [];
  let passedOver = 0;
  for (const next of all.sort((a, b) => (order(a) < order(b) ? -1 : 1))) {
    if (sample.length === Number(options.sample)) break;
    if (await overridesLibrary(next)) passedOver++;
    else sample.push(next);
  }
  return { sample, passedOver };
}

/** @type {(definition: Definition, reply: any) => void} */
function printRefusal({ name, path, line }, { diagnostics, data }) {
  console.log(`  refused ${name} ${path}:${line}: ${diagnostics[0]?.message}`);
  for (const it of data?.mentions?.slice(0, 4) ?? []) console.log(`      ${it.reason} ${it.path}:${it.line} ${it.text.slice(0, 100)}`);
}

/** @param {string} label */
async function score(label) {
  const { language, open } = PROJECTS[label];
  const [root, pristine] = [join(scratch(), "project"), scratch()];
  const checker = await openChecker(language, root, open(root));
  const before = await checker.findings();
  const bytes = snapshot(root);
  cpSync(root, pristine, { recursive: true });
  const client = await Client.start(root);

  /** Renames the definition on a line, whose file may have moved with its class. @type {(definition: Definition, from: string, to: string) => Promise<any>} */
  async function rename({ path, line }, from, to) {
    const file = readdirSync(join(root, dirname(path))).map((it) => join(dirname(path), it)).find((it) => it.replace(SUFFIX, "") === path);
    const args = { query: from, path: file, line, new_name: to, dry_run: options.dry, format: "json", budget: 100_000 };
    return JSON.parse((await client.request("tools/call", { name: "symbol_rename", arguments: args })).content[0].text);
  }

  /** Whether the checker objects when one of several edited files is put back for a moment. */
  async function noticesSabotage() {
    const now = snapshot(root);
    const edited = differences(bytes, now).filter((path) => bytes.has(path) && now.has(path));
    if (edited.length < 2) return false;
    writeFileSync(join(root, edited[0]), bytes.get(edited[0]) ?? "");
    const faults = faultsBetween(before, await checker.findings());
    writeFileSync(join(root, edited[0]), now.get(edited[0]) ?? "");
    return faults.length > 0;
  }

  const { sample, passedOver } = await draw(client, language, checker.overridesLibrary);
  const counts = { made: 0, unresolved: 0, faulty: 0, altered: 0, alert: false };
  for (const batch of batchesOf(sample)) {
    /** @type {Definition[]} */
    const made = [];
    for (const definition of batch) {
      const reply = await rename(definition, definition.name, suffixed(definition.name));
      if (reply.ok && reply.data.meta.total > 0) made.unshift(definition);
      else if (options.misses) printRefusal(definition, reply);
      counts.unresolved += Number(reply.diagnostics[0]?.code === "unresolved");
    }
    counts.made += made.length;
    if (options.dry) continue;
    const names = made.slice(0, 3).map((it) => `${it.name} ${it.path}:${it.line}`).join(", ");
    const faults = made.length > 0 ? faultsBetween(before, await checker.findings()) : [];
    if (faults.length > 0) console.log([`  broken by ${names}:`, ...distinct(faults).slice(0, 20)].join("\n      "));
    counts.alert ||= await noticesSabotage();
    for (const definition of made) {
      const reply = await rename(definition, suffixed(definition.name), definition.name);
      if (!reply.ok) printRefusal({ ...definition, name: suffixed(definition.name) }, reply);
    }
    const altered = differences(bytes, snapshot(root));
    if (altered.length > 0) console.log(`  not restored after ${names}: ${altered.slice(0, 5).join(" ")}`);
    for (const path of altered) {
      if (bytes.has(path)) cpSync(join(pristine, path), join(root, path));
      else rmSync(join(root, path));
    }
    counts.faulty += Number(faults.length > 0);
    counts.altered += Number(altered.length > 0);
  }
  checker.close();
  await client.close();
  const checked = options.dry ? "not checked" : `${counts.faulty} faulty, ${counts.altered} not restored (checked every ${options.batch})`;
  console.log(
    `${label}: ${counts.made} of ${sample.length} carried out; ${checked}; ${counts.unresolved} refused as unresolved;` +
      ` ${passedOver} overrides of a library passed over; ${before.bindings.length} bindings and ${before.errors.length} errors at the start`,
  );
  const blind = !options.dry && !counts.alert;
  if (blind) console.log("  the checker never noticed a rename that was left half done on purpose");
  return counts.faulty + counts.altered === 0 && !blind && counts.made >= sample.length * LEAST_CARRIED_OUT;
}

for (const label of positionals.length > 0 ? positionals : Object.keys(PROJECTS)) {
  if (!(await score(label))) process.exitCode = 1;
}
