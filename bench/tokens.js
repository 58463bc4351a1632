// Forty everyday questions on real projects: what the full answer costs through Sextant under --brief,
// and through ripgrep, sed, git and jq. A side pays, in o200k_base tokens, for each call and its reply.
// With --show, every reply is printed. Other arguments name the projects to ask about.

import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { getEncoding } from "js-tiktoken";
import { APPLICATION_QUESTIONS } from "./lib/application-questions.js";
import { Client } from "./lib/client.js";
import { corpus, debianFiles, mavenSources, npmSources, scratch } from "./lib/corpora.js";
import { LATER_QUESTIONS } from "./lib/later-questions.js";
import { logs } from "./lib/logs.js";
import { median, run } from "./lib/measure.js";
import { goSources } from "./lib/packages.js";
import { LIBRARY_QUESTIONS } from "./lib/questions.js";

/** ESLint's lib, with one release committed and the next in the working tree. */
function eslintRelease() {
  return corpus("eslint-release", (folder) => {
    const lib = join(folder, "lib");
    cpSync(join(npmSources("eslint@9.38.0"), "lib"), lib, { recursive: true });
    run("git", ["init", "-q"], folder);
    run("git", ["add", "-A"], folder);
    run("git", ["-c", "user.name=Bench", "-c", "user.email=bench@example.com", "commit", "-qm", "9.38.0"], folder);
    rmSync(lib, { recursive: true });
    cpSync(join(npmSources("eslint@9.39.1"), "lib"), lib, { recursive: true });
  });
}

/** A real event log: what ripgrep writes with --json as it searches Guava. */
function searchLog() {
  return corpus("search-log", (folder) => {
    const search = 'rg --json --sort path -C1 checkArgument . > "$0/log.ndjson"';
    run("sh", ["-c", search, folder], ROOTS.guava());
  });
}

/** @type {Record<import("./lib/questions.js").Project, () => string>} */
const ROOTS = {
  guava: () => mavenSources("com.google.guava:guava:33.5.0-jre"),
  rxjs: () => join(npmSources("rxjs@7.8.2"), "src"),
  eslint: eslintRelease,
  log: searchLog,
  alertmanager: () =>
    join(debianFiles("golang-github-prometheus-alertmanager-dev"), "usr/share/gocode/src/github.com/prometheus/alertmanager"),
  cms: () => join(npmSources("decap-cms-core@3.6.1"), "src"),
  web: () => logs(20_000),
  reader: () => goSources("miniflux.app/v2@v2.2.3"),
};

const QUESTIONS = [...LIBRARY_QUESTIONS, ...APPLICATION_QUESTIONS, ...LATER_QUESTIONS];
const asked = process.argv.slice(2).filter((word) => word !== "--show");
const encoding = getEncoding("o200k_base");
const tokens = (/** @type {string} */ text) => encoding.encode(text, [], []).length;
const cache = scratch();
/** @type {string[]} */
const faults = [];

/**
 * @param {[call: string, reply: string][]} steps
 * @param {import("./lib/questions.js").Question} question
 */
function cost(steps, question, facts = question.facts) {
  const replies = steps.map(([, reply]) => reply).join("\n");
  if (process.argv.includes("--show")) steps.forEach((step) => console.log(`> ${step.join("\n")}`));
  for (const fact of facts) {
    if (!replies.includes(fact)) faults.push(`${question.ask}: ${steps[0][0]} does not give ${fact}`);
  }
  return steps.flat().reduce((sum, text) => sum + tokens(text), 0);
}

/** @typedef {{ question: import("./lib/questions.js").Question, ours: number, theirs: number, wrapping: number }} Row */

/** What a command costs more as the call of a shell tool, which is how a model sends it. */
const wrapping = (/** @type {string} */ command) => tokens(`bash ${JSON.stringify({ command })}`) - tokens(command);

/** @type {Row[]} */
const rows = [];
for (const [project, makeRoot] of Object.entries(ROOTS)) {
  if (asked.length > 0 && !asked.includes(project)) continue;
  const root = makeRoot();
  const client = await Client.start(root, { env: { SEXTANT_CACHE_DIR: cache }, flags: ["--brief"] });
  for (const question of QUESTIONS.filter((question) => question.project === project)) {
    /** @type {[string, string][]} */
    const ours = [];
    for (const [tool, args] of question.sextant) {
      const reply = await client.text(tool, args).catch((error) => String(error));
      // A ranked search always has more to give.
      if (tool !== "search_code" && /^# \d+ more /m.test(reply)) faults.push(`${question.ask}: the reply was cut`);
      ours.push([`${tool} ${JSON.stringify(args)}`, reply]);
    }
    /** @type {[string, string][]} */
    const theirs = question.shell.map((command) => [command, run("sh", ["-c", command], root)]);
    rows.push({ question, ours: cost(ours, question), theirs: cost(theirs, question, question.shellFails ? [] : undefined), wrapping: question.shell.reduce((sum, it) => sum + wrapping(it), 0) });
  }
  await client.close();
}

/** @type {(title: string, some: Row[]) => void} */
function report(title, some) {
  if (some.length === 0) return;
  console.log(`\n## ${title}\n\n| question | Sextant tokens (calls) | shell tokens (calls) | ratio |\n| --- | --- | --- | --- |`);
  const line = (/** @type {string} */ label, /** @type {Row[]} */ group) => {
    const sum = (/** @type {(row: Row) => number} */ part) => group.reduce((total, row) => total + part(row), 0);
    const [ours, theirs] = [sum((it) => it.ours), sum((it) => it.theirs)];
    const [ourCalls, theirCalls] = [sum((it) => it.question.sextant.length), sum((it) => it.question.shell.length)];
    console.log(`| ${label} | ${ours} (${ourCalls}) | ${theirs} (${theirCalls}) | ${(ours / theirs).toFixed(2)} |`);
  };
  some.forEach((row) => line(row.question.ask, [row]));
  line(`all ${some.length}`, some);
  console.log(`\nMedian ratio of one question: ${median(some.map((row) => row.ours / row.theirs)).toFixed(2)}`);
  console.log(`Over 1.3: ${some.filter((row) => row.ours > 1.3 * row.theirs).length} of ${some.length}`);
  const wrapped = median(some.map((row) => row.ours / (row.theirs + row.wrapping)));
  console.log(`Median if the shell also pays for the JSON around its commands: ${wrapped.toFixed(2)}`);
}

const isLater = (/** @type {Row} */ row) => LATER_QUESTIONS.includes(row.question);
report("The later questions", rows.filter(isLater));
report("The forty", rows.filter((row) => !isLater(row)));
assert.deepEqual(faults, []);
