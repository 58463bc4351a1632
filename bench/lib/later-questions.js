// Ten questions about Miniflux, a feed reader, that were written once the replies had their form.
// They are scored apart from the forty.

import { RG } from "./questions.js";

const GO = "-tgo -g '!*_test.go'";

/** @type {import("./questions.js").Question[]} */
export const LATER_QUESTIONS = [
  {
    project: "reader",
    ask: "Where is a feed's next check scheduled?",
    sextant: [["search_code", { query: "schedule the next check of a feed" }]],
    shell: [`${RG} -i '^func .*(schedul|next.?check)' ${GO}`],
    facts: ["model/feed.go", "ScheduleNextCheck"],
  },
  {
    project: "reader",
    ask: "Where are tracking parameters taken out of links?",
    sextant: [["search_code", { query: "remove tracking parameters from links" }]],
    shell: [`${RG} -i '^func .*tracking' ${GO}`],
    facts: ["RemoveTrackingParameters"],
  },
  {
    project: "reader",
    ask: "Where is an API request authenticated by its token?",
    sextant: [["search_code", { query: "authenticate an API request by token" }]],
    shell: [`${RG} -i '^func .*auth' ${GO} internal/api`],
    facts: ["api/middleware.go", "apiKeyAuth"],
  },
  {
    project: "reader",
    ask: "How does `startDaemon` reach `Storage.RefreshFeedEntries`?",
    sextant: [["symbol_trace", { from: "startDaemon", to: "Storage.RefreshFeedEntries" }]],
    shell: [
      `${RG} '\\.RefreshFeedEntries\\(' ${GO}`,
      "rg -n --trim '^func ' internal/reader/handler/handler.go",
      `${RG} '\\.RefreshFeed\\(' ${GO}`,
      `${RG} '\\.Run\\(|NewPool\\(' ${GO}`,
    ],
    facts: ["worker/worker.go", "316", "NewPool"],
  },
  {
    project: "reader",
    ask: "How does `RefreshFeed` reach `Sanitize`?",
    sextant: [["symbol_trace", { from: "RefreshFeed", to: "Sanitize" }]],
    shell: [`${RG} '\\.Sanitize\\(' ${GO}`, "rg -n --trim 'processor\\.' internal/reader/handler/handler.go"],
    facts: ["ProcessFeedEntries", "121"],
  },
  {
    project: "reader",
    ask: "Who calls `Storage.MarkAllAsRead`?",
    sextant: [["symbol_callers", { query: "Storage.MarkAllAsRead" }]],
    shell: [`${RG} '\\.MarkAllAsRead\\(' -tgo`],
    facts: ["api/user.go", "fever/handler.go"],
  },
  {
    project: "reader",
    ask: "Who sets `Feed.ParsingErrorCount`?",
    sextant: [["symbol_find", { query: "Feed.ParsingErrorCount", access: "write", tests: "exclude" }]],
    shell: [`${RG} '&\\w+\\.ParsingErrorCount|ParsingErrorCount\\s*(:|\\+\\+|\\+?=[^=])' ${GO}`],
    facts: ["ParsingErrorCount++", "form/feed.go", "feed_query_builder.go"],
  },
  {
    project: "reader",
    ask: "What implements `Provider`?",
    sextant: [["symbol_hierarchy", { query: "Provider" }]],
    shell: [`${RG} -A2 'type Provider interface'`, `${RG} '^func \\(.*\\) GetProfile\\('`],
    facts: ["googleProvider", "oidcProvider"],
  },
  {
    project: "reader",
    ask: "Who reads `Entry.ReadingTime`?",
    sextant: [["symbol_find", { query: "Entry.ReadingTime", access: "read" }]],
    shell: [`${RG} '\\.ReadingTime\\b'`],
    facts: ["webhook.go", "item_meta.html"],
  },
  {
    project: "reader",
    ask: "What in `internal/storage` does nothing use?",
    sextant: [["symbols", { scope: "internal/storage", unused: true }]],
    shell: ["for n in $(rg -oNI '^func (\\(.*?\\) )?(\\w+)' -r '$2' internal/storage); do [ $(rg \"\\b$n\\(\" -tgo | wc -l) = 1 ] && echo $n; done; true"],
    facts: ["UserLanguage", "WithOffset"],
    shellFails: true,
  },
];
