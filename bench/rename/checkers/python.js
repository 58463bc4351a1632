// The type checker ty. A project's needs are the folders that hold its dependencies.

import { delimiter, join } from "node:path";
import { KIND, LanguageServer, blank } from "../../callers/language-server.js";
import { sourcesIn } from "../../callers/verdicts.js";
import { corpus } from "../../lib/corpora.js";
import { run } from "../../lib/measure.js";
import { ServedCalls } from "../checker.js";

const VERSION = "0.0.104";
const COMMENT_OR_STRING = /#.*|(?:\b([a-z]{1,2}))?("""|'''|"|')(?:\\[^]|[^\\])*?\2/gi;

/** An f-string holds code, and its other words mean nothing to the server. @param {string} text */
const codeOf = (text) => text.replace(COMMENT_OR_STRING, (all, prefix) => (/f/i.test(prefix ?? "") ? all : blank(all)));

/** @param {import("../../callers/language-server.js").Word} word */
const isCall = ({ before, after }) => after.startsWith("(") && !/\b(def|class) $/.test(before.slice(-7));

/** @type {import("../checker.js").Opener} */
export async function open(root, needs) {
  const installed = corpus(`ty-${VERSION}`, (folder) => run("pip", ["install", "-q", "--target", folder, `ty==${VERSION}`]));
  const server = new LanguageServer([join(installed, "bin/ty"), "server"], root, { PYTHONPATH: needs.join(delimiter) });
  await server.initialize({ capabilities: { textDocument: { diagnostic: {}, documentSymbol: { hierarchicalDocumentSymbolSupport: true } } } });
  const calls = new ServedCalls(server, "python", codeOf, isCall);

  /** Warnings count too: a member that only some types of a union have is one. @param {string} path */
  async function errorsIn(path) {
    /** @type {{ items: { range: { start: { line: number } }, message: string, severity: number }[] }} */
    const { items } = await server.connection.sendRequest("textDocument/diagnostic", { textDocument: server.document(path) });
    return items.filter((it) => it.severity <= 2).map(({ range, message }) => ({ path, line: range.start.line + 1, message }));
  }

  /**
   * Asks what `super` has under a member's name, in a line that only the server sees.
   * @type {(path: string, line: number, name: string) => Promise<boolean>}
   */
  async function inheritsFromLibrary(path, line, name) {
    const encloses = (/** @type {{ range: import("../../callers/language-server.js").Range }} */ { range }) => range.start.line < line - 1 && line - 1 <= range.end.line;
    const owner = (await server.declarations(path)).find((it) => it.kind === KIND.class && !it.parent && encloses(it));
    if (!owner) return false;
    const [text, probe] = [server.text(path), `super(${owner.name}, ${owner.name}).`];
    await calls.send(path, `${text}\n${probe}${name}\n`);
    const above = await server.follow("definition", { path, position: { line: text.split("\n").length, character: probe.length } });
    await calls.send(path);
    const [file, next] = above[0]?.split(":") ?? [];
    return Boolean(file) && (file.startsWith("../") || ((file !== path || Number(next) !== line) && inheritsFromLibrary(file, Number(next), name)));
  }

  return {
    async findings() {
      const paths = sourcesIn(root, /\.pyi?$/);
      const bindings = await calls.bindings(paths);
      return { bindings, errors: (await Promise.all(paths.map(errorsIn))).flat() };
    },
    overridesLibrary: async ({ path, line, name }) => /^__\w+__$/.test(name) || inheritsFromLibrary(path, line, name),
    close: () => server.close(),
  };
}
