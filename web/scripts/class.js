// Makes a class for the benchmark: an exercise file, and hand-ins from the terminal's tutor in a Canvas download.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { zipped } from "./zip.js";

const BINARY = process.env.CTL_TUTOR ?? fileURLToPath(new URL("../../target/debug/ctl-tutor", import.meta.url));

const MODEL = readFileSync(new URL("../../benches/lock.ctl", import.meta.url), "utf8");

/** Each task, and what students type there: the first is right, and a third of the class goes another way. */
const TASKS = [
  ["prove s0 |- AG !(crit1 & crit2)", "auto", "AG2"],
  ["prove s0 |- EF (crit1 & wait2)", "auto", "EF1"],
  ["prove s0 |- EG !crit1", "auto", "hint"],
  ["decide s0 |- AF (crit1 | crit2)", "auto", "fails"],
  ["prove s1 |- E[wait1 U crit1]", "auto", "EU1"],
  ["mark EG !crit2", "auto", "answer {}", "answer all"],
  ["repair s0 |- AG AF crit1; only arrows", "auto", "impossible"],
  ["build AG EF p & EG !p; states 3", "auto", "answer s0 {p} -> s0"],
  ["compare AG AF p == AF AG p", "auto", "equivalent"],
  [
    'express AG (wait1 -> AF crit1); text "Waiting is never in vain."',
    "auto",
    "answer wait1 -> AF crit1",
    "answer AG (wait1 -> EF crit1)",
  ],
];

/** @type {(size: number, variants: string) => Record<"week.ctl" | "download.zip" | "gradebook.csv", Buffer>} */
export function madeUpClass(size, variants) {
  const folder = mkdtempSync(join(tmpdir(), "ctl-tutor-"));
  const exercises = TASKS.map(([task], at) => `exercise e${at + 1} { ${task} }\n`).join("");
  const file = `title "Week 5"\nvariants ${variants}\n${MODEL}\n${exercises}`;
  writeFileSync(join(folder, "week.ctl"), file);
  /** @type {Record<string, string>} */
  const download = {};
  let [gradebook, seed] = ["Student,ID,Section,Week 5 (1)\n    Points Possible,,,10\n", 1];
  const below = (/** @type {number} */ limit) => (seed = (seed * 48271) % 2147483647) % limit;
  for (let id = 1000; id < 1000 + size; id++) {
    const env = { ...process.env, CTL_TUTOR_HOME: join(folder, String(id)) };
    /** @type {(words: string[], input?: string) => string} */
    const run = (words, input) =>
      execFileSync(BINARY, [...words, "--student", `Student ${id}`], {
        input,
        env,
        cwd: folder,
        encoding: "utf8",
        stdio: "pipe",
      });
    const typed = TASKS.map(
      ([, right, ...others], at) => `open e${at + 1}\n${below(3) ? right : others[below(others.length)]}\n`,
    );
    run(["week.ctl", "--plain"], typed.join(""));
    download[`${id}student_${id}_8${id}_hand-in.json`] = run(["hand-in", "week.ctl"]);
    gradebook += `"${id}, Student",${id},A,\n`;
  }
  rmSync(folder, { recursive: true });
  return { "week.ctl": Buffer.from(file), "download.zip": zipped(download), "gradebook.csv": Buffer.from(gradebook) };
}
