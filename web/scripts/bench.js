// Measures the page's size, the time to its first screen, the time from a click or a key to the drawn step, and marking.

import { statSync } from "node:fs";
import { chromium } from "@playwright/test";
import { chromiumOptions, PAGE } from "./browser.js";
import { madeUpClass } from "./class.js";

/** @typedef {import("@playwright/test").Page} Page */

const browser = await chromium.launch(chromiumOptions());
const idle = (/** @type {Page} */ page) => page.locator("body[data-busy=false] main").waitFor();

/** A page with nothing saved or cached, and when its first view had been painted. */
async function open() {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(() => {
    const look = () => {
      if (document.querySelector("main")) setTimeout(() => performance.mark("first screen"));
      else requestAnimationFrame(look);
    };
    look();
  });
  await page.goto(PAGE);
  const marked = await page.waitForFunction(() => performance.getEntriesByName("first screen")[0]?.startTime);
  return { page, time: (await marked.jsonValue()) ?? NaN };
}

/** @type {(page: Page, line: string) => Promise<void>} */
async function type(page, line) {
  await page.keyboard.press(":");
  await page.locator("dialog[open] input").fill(line);
  await page.keyboard.press("Enter");
  await idle(page);
}

/**
 * From a key until its work is saved and the new view is laid out, ready for the screen's next refresh.
 * @type {(page: Page, key: string) => Promise<number>}
 */
async function timed(page, key) {
  // As with a student, the last step has settled and the lock on the storage has been let go.
  await page.waitForTimeout(300);
  return page.evaluate((key) => {
    const start = performance.now();
    if (key === "Enter" && document.activeElement instanceof HTMLElement) document.activeElement.click();
    else dispatchEvent(new KeyboardEvent("keydown", { key }));
    if (document.body.dataset.busy !== "true") throw new Error(`${key} did nothing`);
    return new Promise((/** @type {(time: number) => void} */ done) => {
      new MutationObserver((_, observer) => {
        if (document.body.dataset.busy === "true") return;
        observer.disconnect();
        document.body.getBoundingClientRect();
        done(performance.now() - start);
      }).observe(document.body, { attributeFilter: ["data-busy"] });
    });
  }, key);
}

/** @type {(what: string, target: number, times: number[]) => void} */
function report(what, target, times) {
  const at = (/** @type {number} */ share) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))];
  const [median, most, worst] = [0.5, 0.95, 1].map((share) => at(share)?.toFixed(1));
  const late = times.filter((time) => time >= target).length;
  console.log(
    `${what}: median ${median} ms, 95% ${most} ms, worst ${worst} ms; ${late} of ${times.length} over ${target} ms`,
  );
}

async function firstScreen() {
  const times = [];
  for (let run = 0; run < 7; run++) {
    const { page, time } = await open();
    times.push(time);
    await page.close();
  }
  report("First screen", 1000, times);
}

/** The first steps of each proof of the course that can be played back, and an undo. */
async function courseSteps() {
  const [{ page }, times] = [await open(), /** @type {number[]} */ ([])];
  const count = await page.locator(".entry[data-name]").count();
  for (let number = 1; number <= count; number++) {
    await type(page, `open ${number}`);
    await type(page, "watch");
    const next = page.locator('.choice[data-label="Next step"]');
    for (let step = 0; step < 3 && (await next.count()) > 0; step++) times.push(await timed(page, "ArrowRight"));
  }
  report("A step in the course", 16, times);
  await page.close();
}

async function stepsInALargeProof() {
  const [{ page }, times] = [await open(), /** @type {number[]} */ ([])];
  // Six states that all lead to each other: AG p takes 2,283 steps there, and the chain before them adds the rest.
  const clique = [0, 1, 2, 3, 4, 5].map((state) => `s${state} {p} -> s0, s1, s2, s3, s4, s5`);
  const chain = Array.from({ length: 79 }, (_, at) => `t${at} {p} -> ${at < 78 ? `t${at + 1}` : "s0"}`);
  const text = `model m { ${[...chain, ...clique].join("\n")} } exercise e { prove t0 |- AG p }`;
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "large.ctl", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.getByRole("tree").waitFor();
  await type(page, "auto");
  const size = /[\d,]+ steps/.exec(await page.locator(".tree .heading").innerText())?.[0];
  for (let line = 170; line < 2400; line += 150) {
    await type(page, `goal ${line}`);
    for (const key of ["j", "x", "f", "u", "y"]) times.push(await timed(page, key));
  }
  report(`A step in a proof of ${size}`, 100, times);
  await page.close();
}

/** From picking the files until the feedback is ready to be saved, each time in a new page. */
async function marking(/** @type {string} */ variants) {
  const [files, times] = [Object.entries(madeUpClass(200, variants)), /** @type {number[]} */ ([])];
  for (let run = 0; run < 5; run++) {
    const [{ page }, start] = [await open(), performance.now()];
    await page
      .locator("input[type=file]")
      .setInputFiles(files.map(([name, buffer]) => ({ name, mimeType: "text/plain", buffer })));
    const [progress, download] = [page.getByRole("progressbar").waitFor(), page.waitForEvent("download")];
    await Promise.all([progress, download, page.getByRole("button", { name: "Download the feedback" }).click()]);
    times.push(performance.now() - start);
    await page.getByText("Graded 200 students").waitFor();
    await page.close();
  }
  report(`Marking 200 hand-ins with feedback, variants ${variants}`, 5000, times);
}

console.log(`Chromium ${browser.version()}\nSize: ${statSync(new URL(PAGE)).size.toLocaleString("en")} bytes`);
await firstScreen();
await courseSteps();
await stepsInALargeProof();
await marking("none");
await marking("states");
await browser.close();
