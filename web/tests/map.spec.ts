// Plays whole proofs, and finds the root, the selected goal and the step that made it in sight at every step.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { native, project, SIZES, type Tab, test } from "./tab";

interface Line {
  depth: number;
  state: string;
  sequent: string;
  rule: string;
}

/** The tutor's own proof, unless the exercise asks for none or it has over 40 steps. */
function solved(file: string, name: string): { claim: string; lines: Line[] } | undefined {
  const solve = (format: string) =>
    native(["solve", file, "--exercise", name, "--max-steps", "40", "--format", format]);
  try {
    const lines = [...solve("text").matchAll(/^( *)((\S+) \|-.*?) +by (\S+)/gm)].map(
      ([, indent = "", sequent = "", state = "", rule = ""]) => ({ depth: indent.length / 2, sequent, state, rule }),
    );
    return { claim: (JSON.parse(solve("json")) as { claim: string }).claim, lines };
  } catch {
    return undefined;
  }
}

/** The rows of the map and the lines of the tree that lie wholly in the pane, and the smallest text in it. */
function inSight({ page }: Tab) {
  return page.locator(".tree .frame").evaluate((frame) => {
    frame.getAnimations({ subtree: true }).forEach((animation) => animation.finish());
    const pane = frame.getBoundingClientRect();
    const isInside = (part: Element) => {
      const { left, right, top, bottom, width } = part.getBoundingClientRect();
      return (
        width === 0 || (left >= pane.left && right <= pane.right && top >= pane.top - 1 && bottom <= pane.bottom + 1)
      );
    };
    const read = (kind: string, name: string) =>
      [...frame.querySelectorAll(kind)]
        .filter((item) => [...item.querySelectorAll(".sequent, .shape, .rule, .finding")].every(isInside))
        .map((item) => ({
          level: Number(item.getAttribute("aria-level")),
          isSelected: item.getAttribute("aria-selected") === "true",
          text: item.querySelector(name)?.textContent ?? "",
          rule: item.querySelector(".rule")?.textContent ?? "",
        }));
    const sizes = [...frame.querySelectorAll("*")].map((each) => parseFloat(getComputedStyle(each).fontSize));
    return { map: read(".visit", ".shape"), tree: read(".line", ".sequent"), smallest: Math.min(...sizes) };
  });
}

/** Enters a command in one go, since thousands are needed. */
async function enter({ page }: Tab, line: string) {
  await page.evaluate(async (line) => {
    document.querySelector<HTMLElement>("footer .for-keys")?.click();
    const input = document.querySelector<HTMLInputElement>("dialog[open] input");
    input?.setRangeText(line);
    input?.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    do await new Promise(requestAnimationFrame);
    while (document.body.dataset.busy === "true");
  }, line);
}

async function play(tab: Tab, name: string, { claim, lines }: { claim: string; lines: Line[] }) {
  await enter(tab, `open ${name}`);
  if (await tab.page.locator('.choice[data-label="It holds"]').count()) await enter(tab, claim);
  if (await tab.text.isVisible()) await enter(tab, `answer ${lines[0]?.sequent}`);
  for (const [at, { depth, state, sequent, rule }] of lines.entries()) {
    const { map, tree, smallest } = await inSight(tab);
    const where = `${name}, line ${at + 1}: ${JSON.stringify({ map, tree })}`;
    expect(smallest, where).toBeGreaterThanOrEqual(12);
    expect((map[0] ?? tree[0])?.text.split(" ")[0], where).toBe(lines[0]?.state);
    expect((map[0] ?? tree[0])?.level, where).toBe(1);
    expect(map.length === 0 || map.some(({ isSelected }) => isSelected), where).toBe(true);
    const selected = tree.findIndex(({ isSelected }) => isSelected);
    const tag = /\[(.*?)\]/.exec(sequent)?.[1]?.split(",") ?? [];
    // On a phone, a tag of many long names gives up its oldest.
    const isCut =
      tab.page.viewportSize()?.width === 360 && tag.join().length > 30 && tree[selected]?.text.includes("[…");
    expect(tree[selected]?.text ?? "", where).toContain(isCut ? `${tag.at(-1)}]` : `${state} ⊢[${tag.join()}]`);
    const conclusion = tree.slice(0, selected).findLast(({ level }) => level + 1 === tree[selected]?.level);
    expect(conclusion?.rule, where).toBe(lines.slice(0, at).findLast((line) => line.depth < depth)?.rule);

    const end = lines.findIndex((line, index) => index > at && line.depth <= depth);
    const premises = lines.slice(at, end < 0 ? undefined : end).filter((line) => line.depth === depth + 1);
    await enter(tab, `${rule} ${premises.map((premise) => premise.sequent).join("; ")}`);
  }
  await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
}

/** Models as students make them: 5 to 10 states with long names. */
function studentsFile(): string {
  let seed = 1;
  const below = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
  const some = (words: string[], count: number) => [
    ...new Set(words.map(() => words[below(words.length)]).slice(0, count)),
  ];
  const names = ["waiting_for", "checking", "returning", "logged_in", "out_of"].flatMap((stem) => [
    `${stem}_card`,
    `${stem}_cash`,
  ]);
  const goals = [
    "AG (has_card -> EF busy)",
    "A[!busy U (has_card | AX busy)]",
    "AX AX (busy | EF has_card)",
    "AG AF busy",
  ];
  const exercise = (_: unknown, number: number) => {
    const states = names.slice(0, 5 + below(6));
    const rows = states.map(
      (state) =>
        `${state} {${some(["has_card", "busy"], below(3)).join(", ")}} -> ${some(states, 1 + below(3)).join(", ")}`,
    );
    return `model m${number} {\n${rows.join("\n")}\n}\nexercise e${number} { decide ${states[0]} |- ${goals[number % goals.length]} }`;
  };
  return Array.from({ length: 12 }, exercise).join("\n");
}

/** Those that are proved a step at a time. */
const exercisesOf = (file: string) =>
  [...readFileSync(file, "utf8").matchAll(/^exercise (\S+) \{([^]*?)\}$/gm)].flatMap(([, name = "", body = ""]) => {
    const proof = /^\s*(prove|refute|decide) /m.test(body) && solved(file, name);
    return proof ? [{ name, proof }] : [];
  });

for (const { name: size, ...options } of SIZES) {
  test.describe(size, () => {
    test.use(options);

    test("every proof of the course keeps its bearings, and is seen whole at the end", async ({ tab }) => {
      test.setTimeout(600_000);
      const folder = project("exercises/course");
      const exercises = readdirSync(folder).flatMap((file) => exercisesOf(`${folder}/${file}`));
      expect(exercises.length).toBeGreaterThanOrEqual(60);
      for (const { name, proof } of exercises) {
        await play(tab, name, proof);
        if (size === "phone") continue;
        const { map, tree } = await inSight(tab);
        const conclusionOf = (at: number) =>
          proof.lines.slice(0, at).findLast(({ depth }) => depth + 1 === proof.lines[at]?.depth);
        const visits = proof.lines.filter(
          ({ rule }, at) => at === 0 || /^[AE]/.test(rule) || /^.X/.test(conclusionOf(at)?.rule ?? ""),
        );
        const [shown, wanted] = map.length > 0 ? [map, visits] : [tree, proof.lines];
        expect(
          shown.map(({ text, rule }) => [text.split(" ")[0], rule]),
          name,
        ).toEqual(wanted.map(({ state, rule }) => [state, rule]));
      }
    });

    test("so do proofs on random models with long names", async ({ tab }, info) => {
      test.setTimeout(600_000);
      writeFileSync(info.outputPath("long.ctl"), studentsFile());
      const exercises = exercisesOf(info.outputPath("long.ctl"));
      expect(exercises.flatMap(({ proof }) => proof.lines).length).toBeGreaterThan(100);
      await tab.open("long.ctl", studentsFile());
      for (const { name, proof } of exercises) await play(tab, name, proof);
    });
  });
}

test("the map takes over with a sentence, lights a row's path, and gives way to the tree in parts", async ({ tab }) => {
  await tab.command("open taking-turns", "AG2");
  await expect(tab.page.locator(".map")).toHaveCount(0);
  await tab.command("auto");
  await expect(tab.page.locator(".news")).toBeVisible();
  await expect(tab.page.locator(".ways .back")).toHaveCount(4);
  await tab.reminder.waitFor();
  await tab.click("Not now");
  await tab.page.locator(".visit").nth(2).hover();
  await expect(tab.page.locator(".model .state.on-path")).toHaveCount(3);
  await tab.command("undo");
  await expect(tab.page.locator(".news")).toHaveCount(0);
  await expect(tab.page.locator(".visit")).toHaveCount(3);

  await tab.command("redo");
  await tab.click("Textbook tree");
  await expect(tab.page.getByRole("group", { name: "Sub-proof D₁" })).toBeAttached();
  expect(await tab.page.getByRole("tree").evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);
  await tab.press("v");
  await expect(tab.page.locator(".visit")).toHaveCount(10);
});

test("a click unfolds what a large map has folded away", async ({ tab }) => {
  const rows = ["a", "b", "c", "d"].map((state) => `${state} {p} -> a, b, c, d`).join("\n");
  await tab.open("dense.ctl", `model m { ${rows} } exercise e { prove a |- AG p }`);
  await tab.command("auto");
  const before = await tab.lines.allTextContents();
  await tab.page.locator(".finding.folded").last().click();
  await tab.idle();
  expect(await tab.lines.allTextContents()).not.toEqual(before);
});

test("a model is unfolded in the explorer", async ({ tab }) => {
  await tab.open("loop.ctl", "model m { a {} -> b; b {} -> a, c; c {p} -> c }");
  await tab.command("explore p", "unfold 2");
  await expect(tab.page.locator(".visit .shape")).toHaveText(["a", "b", "a", "c"]);
  await tab.page.locator(".visit.marked").click();
  await expect(tab.page.locator(".visit.marked .shape")).toHaveText(["c", "c", "c"]);
});
