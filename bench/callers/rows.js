// For the judges whose work is done by a program in the judged language. The program prints rows
// of cells with tabs between them, and paths that are absolute:
//
//   file PATH                                  member PATH FIRST-LINE LAST-LINE
//   function|constructor PATH LINE NAME ID OWNER
//   overrides ID ID                            supertype ID ID
//   call|value|implicit|mention PATH LINE NAME ID [RECEIVER [DISPATCH]]
//   unbound PATH LINE NAME                     skipped PATH FIRST-LINE LAST-LINE
//   error PATH LINE MESSAGE

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { scratch } from "../lib/corpora.js";
import { sourcesIn } from "./verdicts.js";

/** The path of a program in this folder. @param {string} name */
export const helper = (name) => fileURLToPath(new URL(name, import.meta.url));

/** A file that lists a project's sources. @type {(root: string, sources: RegExp) => string} */
export function listOf(root, sources) {
  const list = join(scratch(), "sources.txt");
  writeFileSync(list, sourcesIn(root, sources).map((path) => `${join(root, path)}\n`).join(""));
  return list;
}

/**
 * Runs a program in a project's folder, and reads its rows.
 * @param {string} root
 * @param {string[]} command
 */
export function verdictsFrom(root, [program, ...args]) {
  const text = execFileSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 29 - 24, stdio: ["ignore", "pipe", "inherit"] });
  return verdictsOfRows(root, text.split("\n"));
}

/**
 * @param {string} root
 * @param {string[]} rows
 */
export function verdictsOfRows(root, rows) {
  /** @type {Required<import("./verdicts.js").Verdicts>} */
  const verdicts = { members: {}, definitions: [], bindings: [], unbound: [], skipped: [], supertypes: {}, errors: [] };
  /** @type {Record<string, string[]>} */
  const overrides = {};
  for (const row of new Set(rows)) {
    const [kind, first, second, name, id, type, dispatch] = row.split("\t");
    const [path, line] = [first && relative(root, first).replaceAll("\\", "/"), Number(second)];
    if (kind === "file") verdicts.members[path] ??= [];
    else if (kind === "member") verdicts.members[path].push([line, Number(name)]);
    else if (kind === "overrides") (overrides[first] ??= []).push(second);
    else if (kind === "supertype") (verdicts.supertypes[first] ??= []).push(second);
    else if (kind === "unbound") verdicts.unbound.push({ path, line, name });
    else if (kind === "skipped") verdicts.skipped.push({ path, line, end_line: Number(name) });
    else if (kind === "error") verdicts.errors.push({ path, line, message: name });
    else if (kind === "function" || kind === "constructor") {
      verdicts.definitions.push({ id, path, line, name, owner: type, constructs: kind === "constructor", overrides: (overrides[id] ??= []) });
    } else if (kind === "call" || kind === "value" || kind === "implicit" || kind === "mention") {
      verdicts.bindings.push({ path, line, name, to: [id], use: kind, receiver: type, dispatch: dispatch === "none" || dispatch === "unknown" ? dispatch : undefined });
    } else if (row) throw new Error(`A judge printed: ${row}`);
  }
  return verdicts;
}
