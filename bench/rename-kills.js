// Kills a server while it replaces the files of one rename, and sees what the next server makes of them.
//
//   node bench/rename-kills.js [--kills 10] [--files 400]
//
// A Java class that every file uses is renamed, so its file moves too. Each kill is sent as soon as a chosen file
// is seen to be replaced, and each round chooses a later one. It fails unless some kill fell between two files.
// A last round edits a file during the rename instead, which must then change nothing.

import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Client } from "./lib/client.js";
import { scratch } from "./lib/corpora.js";
import { differences, snapshot } from "./rename/folder.js";

const { values: options } = parseArgs({ options: { kills: { type: "string", default: "10" }, files: { type: "string", default: "400" } } });
const [kills, files] = [Number(options.kills), Number(options.files)];
const root = join(scratch(), "project");
const env = { SEXTANT_CACHE_DIR: scratch() };
const userName = (/** @type {number} */ index) => `User${String(index).padStart(5, "0")}`;

/** @param {string} type */
function writeProject(type) {
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root);
  writeFileSync(join(root, `${type}.java`), `public class ${type} {}\n`);
  for (let i = 0; i < files; i++) writeFileSync(join(root, `${userName(i)}.java`), `class ${userName(i)} extends ${type} {}\n`);
  return snapshot(root);
}

const [renamed, old] = [writeProject("Buoy"), writeProject("Anchor")];
let [between, torn] = [0, 0];
for (let round = 0; round < kills; round++) {
  writeProject("Anchor");
  const watched = join(root, `${userName(Math.floor((round * files) / kills))}.java`);
  const { ino } = statSync(watched);
  const client = await Client.start(root, { env });
  const pid = client.jvmPid();
  const call = { over: false };
  client.text("symbol_rename", { query: "Anchor", new_name: "Buoy" }).catch(() => undefined).finally(() => (call.over = true));
  while (!call.over && statSync(watched).ino === ino) await setImmediate();
  process.kill(pid, "SIGKILL");
  await client.exited;
  const left = snapshot(root);
  const replaced = differences(old, left).filter((path) => old.has(path)).length;
  const next = await Client.start(root, { env });
  const told = (await next.text("files", { limit: 1 })).includes("update_undone");
  await next.close();
  const now = snapshot(root);
  const [allOld, allNew] = [old, renamed].map((whole) => differences(whole, now).length === 0);
  const halfway = replaced > 0 && replaced < old.size;
  between += Number(halfway);
  torn += Number(!(allOld || allNew) || (halfway && !told));
  console.log(`killed with ${replaced} of ${old.size} files replaced; after the next start: ${JSON.stringify({ allOld, allNew, told })}`);
}
console.log(`${kills} kills, ${between} between two files; ${torn} left neither all old nor all new, or were undone without a word`);

/** Whether a file that is edited while the new contents are being prepared stops the rename, and keeps the edit. */
async function refusesAfterEdit() {
  const expected = writeProject("Anchor");
  const client = await Client.start(root, { env });
  const call = { reply: "" };
  const ended = client.text("symbol_rename", { query: "Anchor", new_name: "Buoy" }).catch(String).then((reply) => (call.reply = reply));
  while (!call.reply && readdirSync(root).length === expected.size) await setImmediate();
  const edited = `${userName(files - 1)}.java`;
  expected.set(edited, Buffer.from("// someone else's work\n"));
  writeFileSync(join(root, edited), expected.get(edited) ?? "");
  await ended;
  await client.close();
  return call.reply.includes("conflict") && differences(expected, snapshot(root)).length === 0;
}

const refused = await refusesAfterEdit();
console.log(`a file edited during the rename: ${refused ? "a conflict, and nothing written" : "NOT refused cleanly"}`);
if (between === 0 || torn > 0 || !refused) process.exitCode = 1;
