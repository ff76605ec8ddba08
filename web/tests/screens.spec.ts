// Every kind of screen, at three sizes: axe-core finds nothing serious, and nothing runs off the side.
// With SCREENSHOTS set to a folder, a picture of each is left there.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "@playwright/test";
import type Axe from "axe-core";
import { ROADS, SIZES, type Tab, test } from "./tab";

declare const axe: typeof Axe;
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

const RING = Array.from({ length: 300 }, (_, at) => `s${at} {p} -> s${(at + 1) % 300}`).join("\n");

/** Each goes on from the one before. */
const SCREENS: Record<string, (tab: Tab) => Promise<void>> = {
  list: (tab) => tab.idle(),
  card: (tab) => tab.command("lesson 3"),
  answered: (tab) => tab.command("2"),
  example: (tab) => tab.command("open the-tag"),
  schemas: (tab) => tab.command("open rules-for-er"),
  lesson: (tab) => tab.command("lesson"),
  reminder: async (tab) => {
    await tab.command("open first-proof", "and");
    await tab.reminder.waitFor();
    await expect(tab.page.locator(".choice").first()).toBeInViewport({ ratio: 0.95 });
  },
  first: (tab) => tab.click("Not now"),
  tags: (tab) => tab.command("open tags-eg", "EG2 s1"),
  flaw: (tab) => tab.command("open flaw-ag", "3"),
  options: (tab) => tab.command("open is-it-ctl", "toggle 1"),
  whole: async (tab) => {
    await tab.command("open write-ef");
    await tab.write("s0 |- EF (q & EX p) by EF2\n  s2 |- EF (q & EX p) by EF1");
    await tab.click("OK");
  },
  marks: (tab) => tab.command("exam", "hand-in", "hand-in"),
  skills: (tab) => tab.command("skills"),
  grid: (tab) => tab.command("open outermost-first", "and", "p"),
  map: (tab) => tab.command("open lift-doors", "auto", "cut 17"),
  parts: (tab) => tab.command("tree"),
  unfolded: (tab) => tab.command("explore EX open", "unfold"),
  topics: (tab) => tab.command("topics"),
  rules: (tab) => tab.command("rules"),
  help: (tab) => tab.command("help"),
  files: (tab) => tab.click("Files"),
  typing: (tab) => tab.files("Type a file"),
  draft: async (tab) => {
    await tab.files("Type a file");
    await tab.write("# unfinished");
    await tab.click("Close");
    await tab.files("Type a file");
  },
  desk: async (tab) => {
    await tab.open("tests/fixtures/format-1/hand-in.ctl");
    await tab.files("Teacher's desk");
    await tab.page.getByRole("heading", { name: "Exercises" }).waitFor();
  },
  "hand-out": (tab) => tab.files("Teacher's desk").then(() => tab.click("Hand out")),
  class: async (tab) => {
    await tab.open("tests/fixtures/format-1/hand-in.json");
    await tab.choose("Mark it");
    await tab.page.getByRole("row").first().waitFor();
  },
  student: (tab) => tab.files("Teacher's desk").then(() => tab.click("Åsa Öberg")),
  preview: (tab) => tab.click("Write", "Preview as a student"),
  deciding: (tab) =>
    tab
      .click("Back to the desk", "Close")
      .then(() => tab.open("roads.ctl", ROADS))
      .then(() => tab.command("open stuck")),
  lost: (tab) => tab.command("holds", "AF2", "hint"),
  successor: (tab) => tab.command("open reach", "EF2 b").then(() => tab.choose("EF2")),
  premises: (tab) => tab.command("open written").then(() => tab.choose("EX")),
  explorer: (tab) => tab.command("list", "explore EF p"),
  complete: (tab) => tab.command("list", "explore EF AG p & EX EG !p", "prove", "auto"),
  more: (tab) => tab.click("more…"),
  large: async (tab) => {
    await tab.open("ring.ctl", `model m { ${RING} } exercise e { prove s0 |- AG p }`);
    await tab.command("auto", "cut 401");
  },
  marking: (tab) =>
    tab.open("exercises/questions.ctl").then(() => tab.command("open iterate", "answer s0", "toggle s2", "check")),
  expressing: (tab) => tab.command("open answered").then(() => tab.page.keyboard.type("AG (req -> ack)")),
  differing: (tab) => tab.press("Enter"),
  building: (tab) => tab.command("open example", "s0 {} -> s0, s1; s1 {p} -> s2; s2 {} -> s2", "check"),
  repairing: (tab) => tab.command("open mend"),
  name: (tab) => tab.open("exercises/sample-assignment.ctl"),
  unsaved: async (tab) => {
    await tab.page.evaluate(
      "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }; 0",
    );
    await tab.open("roads.ctl", ROADS);
    await tab.command("open reach", "edit");
  },
  full: (tab) => tab.idle(),
};

for (const { name: size, ...options } of SIZES) {
  test.describe(size, () => {
    test.use(options);
    test("every screen fits and is accessible, light and dark", async ({ tab }) => {
      test.slow();
      await tab.page.evaluate(AXE);
      for (const [name, reach] of Object.entries(SCREENS)) {
        await reach(tab);
        for (const colorScheme of ["light", "dark"] as const) {
          await tab.page.emulateMedia({ colorScheme });
          const folder = process.env.SCREENSHOTS;
          if (folder) await tab.page.screenshot({ path: `${folder}/${size}-${colorScheme}-${name}.png` });
          expect.soft(await faultsOf(tab), `${name}, ${colorScheme}`).toEqual([]);
        }
        if (await tab.dialog.isVisible()) await tab.click("Close");
      }
    });
  });
}

function faultsOf({ page }: Tab): Promise<string[]> {
  return page.evaluate(async () => {
    const { violations } = await axe.run({ resultTypes: ["violations"], iframes: false });
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const parts = [...document.querySelectorAll("html, main, dialog .body")];
    return [
      ...serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
      ...parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => `too wide: ${part.tagName}`),
    ];
  });
}
