// javac, in one JVM. A project's needs are the Maven coordinates of its dependencies.

import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { sources } from "../../callers/judges/java.js";
import { helper } from "../../callers/rows.js";
import { sourcesIn } from "../../callers/verdicts.js";
import { mavenJars, scratch } from "../../lib/corpora.js";
import { rowChecker } from "../checker.js";

/** @type {import("../checker.js").Opener} */
export async function open(root, needs) {
  const list = join(scratch(), "sources.txt");
  const command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", helper("Javac.java"), list, "-cp", mavenJars(needs).join(delimiter)];
  // A class takes its file along, so the files are listed for each round.
  return rowChecker(root, command, () => writeFileSync(list, sourcesIn(root, sources).map((path) => `${join(root, path)}\n`).join("")));
}
