import { join } from "node:path";
import { npmSources } from "../../lib/corpora.js";

/** @type {Record<string, import("../verdicts.js").Project>} */
export const projects = {
  eleventy: { tuned: false, open: () => [npmSources("@11ty/eleventy@3.1.2")] },
  sveltekit: { tuned: true, open: () => [npmSources("@sveltejs/kit@2.37.0")] },
  webpack: { tuned: true, open: () => [join(npmSources("webpack@5.101.3"), "lib")] },
  fastify: { tuned: true, open: () => [npmSources("fastify@5.12.8")] },
  pino: { tuned: true, open: () => [npmSources("pino@10.4.0")] },
};
