import { pypiDependencies, pypiSources } from "../../lib/packages.js";

/** @param {string} spec */
const withTests = (spec) => () => [pypiSources(spec), pypiDependencies(spec)];

/** @type {Record<string, import("../verdicts.js").Project>} */
export const projects = {
  pelican: { tuned: false, open: withTests("pelican==4.11.0") },
  pipx: { tuned: false, open: withTests("pipx==1.7.1") },
  poetry: { tuned: true, open: withTests("poetry==2.1.4") },
  tox: { tuned: true, open: withTests("tox==4.23.2") },
  mkdocs: { tuned: true, open: withTests("mkdocs==1.6.1") },
};
