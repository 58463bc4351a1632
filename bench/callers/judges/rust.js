// rust-analyzer for what each name means, and `cargo check` for errors, both with tests, examples
// and default features. Code that `cfg` leaves out, and the bodies of macros, are unbound.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { WORK } from "../../lib/corpora.js";
import { KIND, LanguageServer, blank, spanOf, wordsIn } from "../language-server.js";
import { sourcesIn } from "../verdicts.js";

export const sources = /^(?!target\/).*\.rs$/;
export const helpers = ["language-server.js"];

export const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|\b[bc]?r(#*)"[^]*?"\1|"(?:\\[^]|[^\\"])*"|'(?:\\[^][^']*|[^\\'])'/gu;

/** rust-analyzer follows these through the standard library, to `from`, `from_str` or `fmt`. */
const FORWARDED = ["into", "try_into", "parse", "to_string"];

/** Debian's rust-analyzer and library sources, where rustup's are not installed. */
function environment() {
  const debian = existsSync("/usr/src") ? readdirSync("/usr/src").filter((it) => it.startsWith("rustc-")) : [];
  const library = debian.length > 0 ? { RUST_SRC_PATH: join("/usr/src", debian.sort().reverse()[0], "library") } : {};
  return { ...library, ...process.env, CARGO_TARGET_DIR: join(WORK, "cargo-target"), CARGO_PROFILE_DEV_DEBUG: "false" };
}

/** @type {(root: string, features: string[]) => import("../verdicts.js").Verdicts["errors"]} */
export function cargoErrors(root, features) {
  const args = ["check", "--workspace", "--all-targets", "--keep-going", "--message-format=short", `--features=${features}`];
  const { error, status, stderr } = spawnSync("cargo", args, { cwd: root, env: environment(), encoding: "utf8", maxBuffer: 1 << 30 });
  if (error) throw error;
  const errors = [...stderr.matchAll(/^(\S+):(\d+):\d+: error(.*)/gm)].map(([, path, line, message]) => ({ path, line: +line, message }));
  return status !== 0 && errors.length === 0 ? [{ path: "", line: 0, message: stderr.slice(-200) }] : errors;
}

/** A project's needs are features to turn on. @type {import("../verdicts.js").Judge["judge"]} */
export async function judge(root, features) {
  const errors = cargoErrors(root, features);
  const server = await analyzerOn(root, features);
  try {
    return { ...(await verdictsOf(server)), errors };
  } finally {
    server.close();
  }
}

/** rust-analyzer, once it has loaded a project. @type {(root: string, features: string[]) => Promise<LanguageServer>} */
export async function analyzerOn(root, features) {
  const server = new LanguageServer([existsSync("/usr/bin/rust-analyzer") ? "/usr/bin/rust-analyzer" : "rust-analyzer"], root, environment());
  const loaded = new Promise((resolve) => server.connection.onNotification("experimental/serverStatus", (it) => it.quiescent && resolve(0)));
  await server.initialize({
    capabilities: { experimental: { serverStatusNotification: true } },
    initializationOptions: { checkOnSave: false, cachePriming: { enable: false }, cargo: { features, buildScripts: { useRustcWrapper: false } } },
  });
  await Promise.race([loaded, server.ended]);
  return server;
}

/** @param {LanguageServer} server */
async function verdictsOf(server) {
  /** @type {Omit<import("../verdicts.js").Verdicts, "errors">} */
  const verdicts = { members: {}, definitions: [], bindings: [], unbound: [] };
  const files = new Map(sourcesIn(server.root, sources).map((path) => [path, server.text(path).replace(COMMENT_OR_STRING, blank)]));
  /** Trait methods with a body, a call of which may be on a type that keeps it. */
  const provided = new Set();
  for (const [path, code] of files) {
    const lines = code.split("\n");
    const functions = (await server.declarations(path)).filter((it) => it.kind === KIND.function || it.kind === KIND.method);
    verdicts.members[path] = functions.map(spanOf);
    for (const { id, line, name, parent, range, selectionRange } of functions) {
      const at = { path, position: selectionRange.start };
      const isMacro = lines[line - 1].includes("macro_rules!");
      if (isMacro || (await server.follow("definition", at)).length === 0) continue;
      const overrides = /^impl.* for /.test(parent?.name ?? "") ? (await server.follow("declaration", at)).filter((it) => it !== id) : [];
      if (parent?.kind === KIND.interface && lines[range.end.line][range.end.character - 1] === "}") provided.add(id);
      verdicts.definitions.push({ id, path, line, name: name.replace(/^r#/, ""), overrides });
    }
  }
  const nameOf = new Map(verdicts.definitions.map((it) => [it.id, it.name]));
  const names = new Set(nameOf.values());
  for (const [path, code] of files) {
    const imports = code.replace(/(\buse\s[^;]*;)|[^\n]/g, (_, statement) => statement ?? " ").split("\n");
    for (const [index, text] of server.text(path).split("\n").entries()) {
      // A derive macro calls the functions that an attribute names in a string.
      for (const [, name] of text.matchAll(/\b(?:default|getter|\w+_with|\w+_if) = "(?:\w+::)*(\w+)"/g)) verdicts.unbound.push({ path, line: index + 1, name });
    }
    for (const word of wordsIn(path, code)) {
      const { line, name, before, after } = word;
      const called = /^\s*(\(|::\s*<[^;(]*>\s*\()/.test(after);
      if (/\bfn\s+(r#)?$/.test(before.slice(-12)) || !(names.has(name) || (called && /^[a-z_]/.test(name)))) continue;
      const to = await server.follow("definition", word);
      const forwarded = FORWARDED.includes(name) && !to.some((id) => nameOf.get(id) === name);
      const uncalled = imports[line - 1].trim() ? "mention" : "value";
      const written = called ? "call" : uncalled;
      const dispatch = to.some((id) => provided.has(id)) ? "unknown" : undefined;
      if (to.length === 0 && !/^:[^:]/.test(after)) verdicts.unbound.push({ path, line, name });
      else verdicts.bindings.push({ path, line, name, to, use: forwarded ? "implicit" : written, dispatch });
    }
  }
  return verdicts;
}
