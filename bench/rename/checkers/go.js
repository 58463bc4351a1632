// go/types, in one process that checks the module's dependencies only once.

import { join } from "node:path";
import { helper } from "../../callers/rows.js";
import { scratch } from "../../lib/corpora.js";
import { run } from "../../lib/measure.js";
import { rowChecker } from "../checker.js";

/** @type {import("../checker.js").Opener} */
export async function open(root) {
  const folder = scratch();
  run("go", ["build", "-o", "gotypes", helper("gotypes.go")], folder);
  return rowChecker(root, [join(folder, "gotypes")]);
}
