// A project's functions and their mentions, found with ripgrep and patterns and without Sextant.

import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { corpus, scratch } from "../lib/corpora.js";
import { run } from "../lib/measure.js";
import { codeOf, isTemplate } from "./code.js";
import { definedIn, wordOf } from "./looks.js";

/**
 * A line that has a name as a word, outside comments and plain strings.
 * @typedef {object} Mention
 * @property {string} name
 * @property {string} path
 * @property {number} line
 * @property {string} text the code of the line
 * @property {string[]} lines the code of its file
 * @property {boolean} inTemplate
 */

const WALK = ["--hidden", "--no-require-git", "--glob=!*[.-]min.js", "--glob=!vendor/", "--max-filesize=300K"];

/** A name in one language says nothing of a function in another. @param {string} path */
const languageOf = (path) => extname(path).replace(/\.([cm]?[jt]sx?|vue|svelte)/, ".js").replace(".rake", ".rb");

export class Sources {
  /** @param {string} root */
  constructor(root) {
    this.root = root;
    /** @type {Map<string, string[]>} the lines of each file, with only the code left */
    this.code = new Map();
    /** @type {Map<string, number>} how many functions of each name there are */
    this.defined = new Map();
    /** @type {Set<string>} each function's name, then its language */
    this.spoken = new Set();
    for (const path of run("rg", ["--files", ...WALK], root).trim().split("\n")) {
      const code = codeOf(path, readFileSync(join(root, path), "utf8"));
      if (code === undefined) continue;
      this.code.set(path, code.split("\n"));
      for (const name of definedIn(path, code)) {
        this.defined.set(name, (this.defined.get(name) ?? 0) + 1);
        this.spoken.add(name + languageOf(path));
      }
    }
  }

  /**
   * The mentions of each of some names, in order of path and line.
   * @param {string[]} names
   */
  mentions(names) {
    /** @type {Map<string, Mention[]>} */
    const all = new Map();
    if (names.length === 0) return all;
    const list = join(scratch(), "names");
    writeFileSync(list, names.join("\n"));
    for (const row of new Set(run("rg", ["-wnoF", "--null", "--sort=path", ...WALK, "-f", list, "."], this.root).trim().split("\n"))) {
      const [path, number, name] = row.slice(2).split(/\0|:(?=\w+$)/);
      const lines = this.code.get(path) ?? [];
      const text = lines[Number(number) - 1] ?? "";
      const canMean = isTemplate(path) || this.spoken.has(name + languageOf(path));
      if (canMean && text.includes(name) && wordOf(name, path).test(text)) {
        const mention = { name, path, line: Number(number), text, lines, inTemplate: isTemplate(path) };
        (all.get(name) ?? all.set(name, []).get(name))?.push(mention);
      }
    }
    return all;
  }
}

/**
 * The original files of a package that ships only bundles, from the source maps in a folder.
 * @param {string} name
 * @param {string} bundles
 */
export function unpackSourceMaps(name, bundles) {
  return corpus(`${name}-sources`, (folder) => {
    for (const file of readdirSync(bundles).filter((it) => it.endsWith(".map"))) {
      /** @type {{ sources: string[], sourcesContent: string[] }} */
      const { sources, sourcesContent } = JSON.parse(readFileSync(join(bundles, file), "utf8"));
      sources.forEach((source, i) => {
        const path = join(folder, source.replaceAll("../", ""));
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, sourcesContent[i]);
      });
    }
  });
}
