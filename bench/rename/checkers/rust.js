// `cargo check` for errors and rust-analyzer for calls, with tests and examples. A project's needs are features to turn on.

import { COMMENT_OR_STRING, analyzerOn, cargoErrors, sources } from "../../callers/judges/rust.js";
import { blank } from "../../callers/language-server.js";
import { sourcesIn } from "../../callers/verdicts.js";
import { ServedCalls } from "../checker.js";

/** @param {import("../../callers/language-server.js").Word} word */
const isCall = ({ before, after }) => /^\s*(\(|::\s*<[^;(]*>\s*\()/.test(after) && !/\bfn\s+$/.test(before.slice(-12));

/** @type {import("../checker.js").Opener} */
export async function open(root, features) {
  // Benchmarks use unstable features, and would not be checked otherwise.
  process.env.RUSTC_BOOTSTRAP = "1";
  const server = await analyzerOn(root, features);
  const calls = new ServedCalls(server, "rust", (text) => text.replace(COMMENT_OR_STRING, blank), isCall);
  return {
    findings: async () => ({ errors: cargoErrors(root, features), bindings: await calls.bindings(sourcesIn(root, sources)) }),
    async overridesLibrary({ path, line, name }) {
      const character = server.text(path).split("\n")[line - 1].search(new RegExp(`(?<=\\b(fn|type|const) )${name}\\b`));
      const declared = character < 0 ? [] : await server.follow("declaration", { path, position: { line: line - 1, character } });
      return declared.some((id) => id.startsWith("../"));
    },
    close: () => server.close(),
  };
}
