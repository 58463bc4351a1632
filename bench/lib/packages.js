// Projects from PyPI, crates.io and the Go module proxy, each fetched by its own client.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { corpus, scratch } from "./corpora.js";

/** @type {(program: string, args: string[], cwd?: string) => string} */
const output = (program, args, cwd) => execFileSync(program, args, { cwd, encoding: "utf8", maxBuffer: 1 << 30, stdio: ["ignore", "pipe", "pipe"] });

/**
 * The source distribution of a Python package, unpacked.
 * @param {string} spec name==version
 */
export function pypiSources(spec) {
  const [name] = spec.split("==");
  return corpus(spec.replace("==", "-"), (folder) => {
    output("pip", ["download", "-q", "--no-deps", "--no-binary", name, spec], folder);
    const [archive] = readdirSync(folder);
    output("tar", ["xf", archive, "--strip-components=1"], folder);
    rmSync(join(folder, archive));
  });
}

/**
 * A folder with what a Python package depends on, and pytest, but not the package itself.
 * @param {string} spec name==version
 */
export function pypiDependencies(spec) {
  return corpus(`${spec.replace("==", "-")}-dependencies`, (folder) => {
    const plan = JSON.parse(output("pip", ["install", "-q", "--dry-run", "--ignore-installed", "--report", "-", spec]));
    /** @type {{ requested: boolean, metadata: { name: string, version: string } }[]} */
    const all = plan.install;
    const needed = all.filter((it) => !it.requested).map(({ metadata }) => `${metadata.name}==${metadata.version}`);
    output("pip", ["install", "-q", "--no-compile", "--target", folder, "pytest", ...needed]);
  });
}

/**
 * A crate, unpacked.
 * @param {string} spec name@version
 */
export function crateSources(spec) {
  const [name, version] = spec.split("@");
  return corpus(`${name}-${version}`, (folder) => {
    output("cargo", ["info", "-q", spec], scratch());
    const registry = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/cache");
    const archives = readdirSync(registry).map((index) => join(registry, index, `${name}-${version}.crate`));
    output("tar", ["xzf", String(archives.find(existsSync)), "--strip-components=1"], folder);
  });
}

/**
 * A Go module, unpacked.
 * @param {string} spec path@version
 */
export function goSources(spec) {
  return corpus((spec.split("/").slice(2).join("-") || spec.replace("/", "-")).replace("@", "-"), (folder) => {
    cpSync(JSON.parse(output("go", ["mod", "download", "-json", spec], scratch())).Dir, folder, { recursive: true });
    output("chmod", ["-R", "u+w", folder]);
  });
}
