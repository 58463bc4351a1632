// The state of a folder, to compare with a later one.

import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Every file's bytes, by its path. @param {string} root */
export function snapshot(root) {
  const files = readdirSync(root, { recursive: true }).map(String).filter((path) => statSync(join(root, path)).isFile());
  return new Map(files.map((path) => [path, readFileSync(join(root, path))]));
}

/** The paths that one snapshot lacks, or has with other bytes. @type {(one: Map<string, Buffer>, other: Map<string, Buffer>) => string[]} */
export function differences(one, other) {
  return [...new Set([...one.keys(), ...other.keys()])].filter((path) => !other.has(path) || !one.get(path)?.equals(/** @type {Buffer} */ (other.get(path))));
}
