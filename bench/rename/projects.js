// The projects of ../rename.js: small ones with their tests, so that the compiler can be asked often.

import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpus, mavenSources, npmSources } from "../lib/corpora.js";
import { run } from "../lib/measure.js";
import { crateSources, goSources, pypiDependencies, pypiSources } from "../lib/packages.js";

/**
 * @typedef {object} Project
 * @property {string} language the name of its checker in checkers/
 * @property {(folder: string) => string[]} open copies it into a folder, and gives what its checker needs
 */

/** @type {(from: string, to: string) => void} */
const copy = (from, to) => cpSync(from, to, { recursive: true });

/** @type {(language: string, sources: () => string, needs?: () => string[]) => Project} */
const project = (language, sources, needs = () => []) => ({
  language,
  open(folder) {
    copy(sources(), folder);
    return needs();
  },
});

/** A Maven artifact's sources and test sources. @type {(coordinates: string, ...needs: string[]) => Project} */
const maven = (coordinates, ...needs) => ({
  language: "java",
  open(folder) {
    const tests = corpus(`${coordinates.split(":").slice(1).join("-")}-tests`, (to) => {
      run("mvn", ["-B", "-q", "dependency:copy", `-Dartifact=${coordinates}:jar:test-sources`, "-DoutputDirectory=."], to);
      const [jar] = readdirSync(to);
      run("jar", ["xf", jar], to);
      rmSync(join(to, jar));
    });
    copy(mavenSources(coordinates), join(folder, "src/main/java"));
    copy(tests, join(folder, "src/test/java"));
    return ["org.junit.jupiter:junit-jupiter:5.10.3", ...needs];
  },
});

/** The sources of an npm package, which its tests may import by name. @type {(spec: string, folder: string, name: string) => Project} */
const npm = (spec, inner, name) => ({
  language: "typescript",
  open(folder) {
    copy(join(npmSources(spec), inner), join(folder, "src"));
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { paths: { [name]: ["./src/index.ts"] } } }));
    return [];
  },
});

/** @type {(spec: string) => Project} */
const pypi = (spec) => project("python", () => pypiSources(spec), () => [pypiDependencies(spec)]);

/** @type {Record<string, Project>} */
export const PROJECTS = {
  "tldraw-state": npm("@tldraw/state@2.4.0", "src", "@tldraw/state"),
  h11: pypi("h11==0.14.0"),
  roxmltree: project("rust", () => crateSources("roxmltree@0.20.0")),
  "commons-cli": maven("commons-cli:commons-cli:1.9.0", "commons-io:commons-io:2.16.1", "org.mockito:mockito-core:4.11.0"),
  "query-core": npm("@tanstack/query-core@4.36.1", "src", "@tanstack/query-core"),
  json: project("rust", () => crateSources("json@0.12.4")),
  optimism: npm("optimism@0.17.5", "src", "optimism"),
  "form-core": npm("@tanstack/form-core@0.26.4", "src", "@tanstack/form-core"),
  tomlkit: pypi("tomlkit==0.13.2"),
  pflag: project("go", () => goSources("github.com/spf13/pflag@v1.0.5")),
  semver: project("rust", () => crateSources("semver@1.0.23"), () => ["serde"]),
};
