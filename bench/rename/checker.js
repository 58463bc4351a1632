// A checker stays open on one folder while its files change, so that it can be asked after every
// rename. It is one module, checkers/LANGUAGE.js, which asks a compiler and never Sextant.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { wordsIn } from "../callers/language-server.js";
import { verdictsOfRows } from "../callers/rows.js";

/**
 * @typedef {{ path: string, line: number, name: string, symbol_kind: string }} Definition
 *
 * @typedef {object} Findings of the whole project, as its files are at that moment
 * @property {{ path: string, line: number, message: string }[]} errors
 * @property {string[]} bindings what each call runs, and what each method overrides. They give
 *   lines and no columns, so a sound rename changes only the name in them.
 *
 * @typedef {object} Checker
 * @property {() => Promise<Findings>} findings
 * @property {(definition: Definition) => Promise<boolean>} overridesLibrary may be asked after the first findings
 * @property {() => void} close
 *
 * @typedef {(root: string, needs: string[]) => Promise<Checker>} Opener
 */

/** @type {(language: string, root: string, needs: string[]) => Promise<Checker>} */
export const openChecker = async (language, root, needs) => (await import(`./checkers/${language}.js`)).open(root, needs);

/**
 * A program that prints the rows of ../callers/rows.js when it starts, and again for each line that it is sent.
 * @param {string} root
 * @param {string[]} command
 * @param {() => void} [prepare] runs before each round
 * @returns {Checker}
 */
export function rowChecker(root, [program, ...args], prepare = () => {}) {
  prepare();
  const child = spawn(program, args, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const output = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  /** @type {Set<string> | undefined} */
  let overriding;
  return {
    async findings() {
      if (overriding) {
        prepare();
        child.stdin.write("\n");
      }
      const rows = [];
      for (let row = await output.next(); row.value !== ""; row = await output.next()) {
        if (row.done) throw new Error(`${program} ended`);
        rows.push(row.value);
      }
      const { errors, bindings, definitions } = verdictsOfRows(root, rows);
      const places = new Map(definitions.map(({ id, path, line }) => [id, `${path}:${line}`]));
      const placesOf = (/** @type {string[]} */ ids) => ids.map((id) => places.get(id) ?? "a library's").sort().join(" ");
      overriding ??= new Set(definitions.filter((it) => it.overrides?.some((id) => !places.has(id))).map((it) => `${it.path}:${it.line}`));
      const calls = bindings.map(({ path, line, name, to }) => `${path}:${line} ${name} calls ${placesOf(to)}`);
      const overrides = definitions.flatMap(({ path, line, overrides: ids }) => (ids?.length ? `${path}:${line} overrides ${placesOf(ids)}` : []));
      return { errors, bindings: [...calls, ...overrides] };
    },
    overridesLibrary: async ({ path, line }) => overriding?.has(`${path}:${line}`) ?? false,
    close: () => child.kill(),
  };
}

/** The calls in a project, as a language server binds them. */
export class ServedCalls {
  /** The text that the server has of each file. @type {Map<string, string>} */
  texts = new Map();
  version = 0;

  /**
   * @param {import("../callers/language-server.js").LanguageServer} server
   * @param {string} language
   * @param {(text: string) => string} codeOf blanks what is no code
   * @param {(word: import("../callers/language-server.js").Word) => boolean} isCall
   */
  constructor(server, language, codeOf, isCall) {
    this.server = server;
    this.language = language;
    this.codeOf = codeOf;
    this.isCall = isCall;
  }

  /** @param {string} path */
  async send(path, text = this.server.text(path)) {
    const { server } = this;
    const textDocument = { ...server.document(path), version: ++this.version };
    if (!this.texts.has(path)) {
      await server.connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, languageId: this.language, text } });
    } else if (this.texts.get(path) !== text) {
      await server.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    }
    this.texts.set(path, text);
  }

  /**
   * A request that the server drops because it is still taking in a change is made again.
   * @param {import("../callers/language-server.js").Word} word
   * @returns {Promise<string[]>}
   */
  definitionsOf(word, tries = 5) {
    return this.server.follow("definition", word).catch((error) => (tries > 0 ? this.definitionsOf(word, tries - 1) : Promise.reject(error)));
  }

  /** @param {string[]} paths all the source files */
  async bindings(paths) {
    for (const path of paths) await this.send(path);
    const bound = [];
    for (const [path, text] of this.texts) {
      const calls = wordsIn(path, this.codeOf(text)).filter(this.isCall);
      const meant = await Promise.all(calls.map((word) => this.definitionsOf(word)));
      const places = meant.map((ids) => ids.map((id) => id.replace(/:\d+$/, "")).sort().join(" "));
      bound.push(...calls.flatMap(({ line, name }, i) => (places[i] ? `${path}:${line} ${name} calls ${places[i]}` : [])));
    }
    return bound;
  }
}
