// The token benchmark's questions about libraries. The shell side is what someone who knows the tools,
// but not the answer, would type; it gets grouped output, tight patterns and no wasted step.

/**
 * @typedef {"guava" | "rxjs" | "eslint" | "log" | "alertmanager" | "cms" | "web" | "reader"} Project
 * @typedef {object} Question
 * @property {Project} project
 * @property {string} ask
 * @property {[tool: string, args: object][]} sextant
 * @property {string[]} shell
 * @property {string[]} facts text that both sides' replies must hold
 * @property {boolean} [shellFails] no short command gives the facts, so the shell pays only for a try
 */

export const RG = "rg -n --heading --trim";
const COMMON = "com/google/common";

/** @type {Question[]} */
export const LIBRARY_QUESTIONS = [
  {
    project: "guava",
    ask: "Where is `RateLimiter` defined?",
    sextant: [["symbol_find", { query: "RateLimiter", kind: "definition" }]],
    shell: [`${RG} '(class|interface|enum) RateLimiter\\b'`],
    facts: ["concurrent/RateLimiter.java", "99"],
  },
  {
    project: "guava",
    ask: "Where is `checkElementIndex` defined?",
    sextant: [["symbol_find", { query: "checkElementIndex", kind: "definition" }]],
    shell: [`${RG} '^\\s*(public|private|protected|static).* checkElementIndex\\('`],
    facts: ["base/Preconditions.java"],
  },
  {
    project: "guava",
    ask: "Who calls `Iterables.getOnlyElement`?",
    sextant: [["symbol_callers", { query: "Iterables.getOnlyElement" }]],
    shell: [`${RG} 'getOnlyElement\\b'`],
    facts: ["ImmutableEnumMap.java", "MoreFiles.java", "getOnlyElement(cells)"],
  },
  {
    project: "guava",
    ask: "Who calls `Stopwatch.start`?",
    sextant: [["symbol_callers", { query: "Stopwatch.start" }]],
    shell: [`${RG} '\\bstart\\(\\)' $(rg -lw Stopwatch)`],
    facts: ["LocalCache.java", "stopwatch.start()"],
  },
  {
    project: "guava",
    ask: "Who calls `Range.contains`?",
    sextant: [["symbol_callers", { query: "Range.contains" }]],
    shell: [`${RG} '\\bcontains\\(' $(rg -lw Range)`],
    facts: ["TreeRangeMap.java", "RegularContiguousSet.java"],
  },
  {
    project: "guava",
    ask: "Show `LongMath.checkedPow`.",
    sextant: [["symbol_find", { query: "LongMath.checkedPow", kind: "definition", expand: 1 }]],
    shell: ["sed -n '/static.* checkedPow(/,/^  }/p' $(rg --files -g LongMath.java)"],
    facts: ["long checkedPow(long b, int k)", "b *= b;"],
  },
  {
    project: "guava",
    ask: "What is in `Splitter.java`?",
    sextant: [["read", { path: `${COMMON}/base/Splitter.java`, outline: true }]],
    shell: [`rg -n --trim '^ {0,4}[\\w<].*[({]' ${COMMON}/base/Splitter.java`],
    facts: ["splitToList(", "class MapSplitter", "withKeyValueSeparator("],
  },
  {
    project: "rxjs",
    ask: "Where is `innerFrom` defined?",
    sextant: [["symbol_find", { query: "innerFrom", kind: "definition" }]],
    shell: [`${RG} '(function|const|class) innerFrom\\b'`],
    facts: ["observable/innerFrom.ts"],
  },
  {
    project: "rxjs",
    ask: "Who calls `Subscription.remove`?",
    sextant: [["symbol_callers", { query: "Subscription.remove" }]],
    shell: [`${RG} '\\.remove\\('`],
    facts: ["parent.remove(this)"],
  },
  {
    project: "rxjs",
    ask: "Who calls `Subject.complete`?",
    sextant: [["symbol_callers", { query: "Subject.complete" }]],
    shell: [`${RG} '\\.complete\\(' $(rg -l Subject)`],
    facts: ["windowCount.ts", "AsyncSubject.ts"],
  },
  {
    project: "rxjs",
    ask: "Show `Subscription.unsubscribe`.",
    sextant: [["symbol_find", { query: "Subscription.unsubscribe", kind: "definition", expand: 1 }]],
    shell: ["sed -n '/^  unsubscribe(/,/^  }/p' $(rg -l 'class Subscription\\b')"],
    facts: ["execFinalizer(finalizer)", "throw new UnsubscriptionError(errors)"],
  },
  {
    project: "rxjs",
    ask: "What does `Subject.ts` need, and what needs it?",
    sextant: [["deps", { path: "internal/Subject.ts" }]],
    shell: ["rg -n \"from '\" internal/Subject.ts", "rg -n \"/Subject'\""],
    facts: ["arrRemove", "BehaviorSubject.ts", "share.ts"],
  },
  {
    project: "eslint",
    ask: "What does `linter.js` need?",
    sextant: [["deps", { path: "lib/linter/linter.js" }]],
    shell: ["rg -n --trim 'require\\(' lib/linter/linter.js"],
    facts: ["apply-disable-directives", "eslint-scope"],
  },
  {
    project: "eslint",
    ask: "Show `applyDirectives`.",
    sextant: [["symbol_find", { query: "applyDirectives", kind: "definition", expand: 1 }]],
    shell: ["sed -n '/^function applyDirectives(/,/^}/p' $(rg -l 'function applyDirectives\\b')"],
    facts: ["function applyDirectives(", "return { problems, unusedDirectives }"],
  },
  {
    project: "eslint",
    ask: "Which functions changed in this release?",
    sextant: [["git_changes", { limit: 1000, budget: 20000 }]],
    shell: ["git diff -U0"],
    facts: ["lib/linter/timing.js", "lib/rules/complexity.js"],
  },
  {
    project: "eslint",
    ask: "What changed in `lib/linter`?",
    sextant: [["git_diff", { scope: "lib/linter", budget: 20000 }]],
    shell: ["git diff lib/linter"],
    facts: ["lib/linter/timing.js"],
  },
  {
    project: "eslint",
    ask: "Where is the text `Could not find config file`?",
    sextant: [["search_text", { query: "Could not find config file" }]],
    shell: [`${RG} -F 'Could not find config file'`],
    facts: ["config-loader.js"],
  },
  {
    project: "log",
    ask: "Which fields does this log have, with what values?",
    sextant: [["json_schema", { file_path: "log.ndjson" }]],
    shell: [
      `jq -r 'paths(scalars) as $p | ($p | map(strings) | join(".")) + " " + (getpath($p) | type)' log.ndjson | sort | uniq -c`,
      "jq -sc 'group_by(.type)[][0]' log.ndjson",
    ],
    facts: ["line_number", "absolute_offset", "bytes_searched", "context"],
  },
  {
    project: "log",
    ask: "How many records of each type?",
    sextant: [["json_aggregate", { file_path: "log.ndjson", group_by: ["type"] }]],
    shell: ["jq -r .type log.ndjson | sort | uniq -c"],
    facts: ["begin", "summary"],
  },
  {
    project: "log",
    ask: "Which files had over 15 matches?",
    sextant: [["json_query", { file_path: "log.ndjson", json_path: "$[?@.data.stats.matches>15].data.path.text" }]],
    shell: ["jq 'select(.data.stats.matches>15).data.path.text' log.ndjson"],
    facts: ["Preconditions.java"],
  },
];
