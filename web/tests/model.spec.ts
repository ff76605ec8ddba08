// The model can be read and trusted: its text is large enough, it is whole or says that it is not, and it stays put.
// With SCREENSHOTS set to a folder, pictures are left there.

import { expect, type Locator } from "@playwright/test";
import { type Tab, test } from "./tab";

const NAMES =
  "idle waiting_for_card pin_entered authenticated choose_amount dispensing_cash eject_card card_blocked show_balance out_of_order";
const LABELS = ["ready", "screen_on", "has_card", "has_card, logged_in", "has_card, logged_in, screen_on"];

/** A cash machine's states in a ring, with some ways back and ahead, and some loops. */
function machine(count: number): string {
  const names = Array.from({ length: count }, (_, at) => NAMES.split(" ")[at] ?? `service_mode_${at}`);
  const rows = names.map((name, at) => {
    const next = new Set([at + 1, [at + 1, at, at - 1, at + 3, 0][at % 5] ?? 0].map((to) => names[to % count]));
    return `${name} {${LABELS[at % 5]}} -> ${[...next].join(", ")}`;
  });
  return `model atm { ${rows.join("\n")} }
    exercise safe { prove idle |- AG (logged_in -> has_card) }
    exercise reach { prove idle |- EF logged_in }
    exercise where { mark EF logged_in }
    exercise mend { repair idle |- AG ready }`;
}

const SCENES = { proof: "open safe", question: "open where", editor: "open mend", explorer: "explore EF ready" };

async function visit(tab: Tab, command: string) {
  await tab.command("list", command);
  await settled(tab);
}

/** The picture is fitted in the frame after its pane has changed size. */
const settled = ({ page }: Tab) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

async function photograph({ page }: Tab, name: string) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/model-${name}.png` });
}

/** What makes the model hard to read, as it is rendered. */
function faultsOf({ page }: Tab): Promise<string[]> {
  return page.locator(".model").evaluate((model) => {
    const faults: string[] = [];
    const walker = document.createTreeWalker(model, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { parentElement: holder, textContent } = walker.currentNode;
      if (!holder?.checkVisibility()) continue;
      const scale = holder instanceof SVGGraphicsElement ? (holder.getScreenCTM()?.a ?? 0) : 1;
      const size = parseFloat(getComputedStyle(holder).fontSize) * scale;
      if (size < 11.995) faults.push(`${textContent} has ${size} pixels`);
    }
    const bodies = [...model.querySelectorAll<SVGGeometryElement>(".state .body")];
    for (const body of bodies) {
      const [box, state] = [body.getBoundingClientRect(), body.parentElement];
      const name = state?.getAttribute("aria-label");
      for (const text of state?.querySelectorAll("text") ?? []) {
        if (text.getBoundingClientRect().width > box.width) faults.push(`${text.textContent} sticks out`);
      }
      for (const shaft of model.querySelectorAll<SVGGeometryElement>(".shaft")) {
        const toBody = body
          .getScreenCTM()
          ?.inverse()
          .multiply(shaft.getScreenCTM() ?? undefined);
        const along = Array.from({ length: 19 }, (_, at) =>
          shaft.getPointAtLength((shaft.getTotalLength() * (at + 1)) / 20),
        );
        const isInside = ({ x, y }: DOMPoint) => body.isPointInFill(new DOMPoint(x, y).matrixTransform(toBody));
        if (along.some(isInside)) faults.push(`an arrow runs through ${name}`);
      }
    }
    const frame = model.querySelector(".frame")?.getBoundingClientRect() ?? new DOMRect();
    for (const state of model.querySelectorAll("[data-state]")) {
      const { top, bottom, left, right } = state.getBoundingClientRect();
      const cut = {
        above: frame.top - top,
        below: bottom - frame.bottom,
        left: frame.left - left,
        right: right - frame.right,
      };
      for (const [side] of Object.entries(cut).filter(([, pixels]) => pixels > 1)) {
        if (!model.querySelector(`.beyond.${side}`)?.checkVisibility()) faults.push(`no sign of what is ${side}`);
        if (state.matches(".current")) faults.push("the current state is out of sight");
      }
    }
    return [...new Set(faults)];
  });
}

async function arrows({ page }: Tab, selector: string): Promise<string[]> {
  const ends = (all: (HTMLElement | SVGElement)[]) => all.map(({ dataset }) => `${dataset.from}→${dataset.to}`);
  return (await page.locator(selector).evaluateAll(ends)).sort();
}

async function boxOf(part: Locator) {
  const box = await part.boundingBox();
  if (!box) throw new Error("It is not drawn.");
  return { ...box, x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

async function dragBy(tab: Tab, part: Locator, right: number, down: number) {
  const { x, y } = await boxOf(part);
  await tab.page.mouse.move(x, y);
  await tab.page.mouse.down();
  await tab.page.mouse.move(x + right, y + down, { steps: 6 });
  await tab.page.mouse.up();
  await tab.idle();
  await settled(tab);
}

/** Where each state is, as a share of the width and the height over which the states are spread. */
async function arrangement({ page }: Tab): Promise<string[]> {
  const boxes = await Promise.all((await page.locator(".model .state .body").all()).map(boxOf));
  const share = (value: number, all: number[]) =>
    ((value - Math.min(...all)) / Math.max(1, Math.max(...all) - Math.min(...all)) + 0.003).toFixed(1);
  const [xs, ys] = [boxes.map(({ x }) => x), boxes.map(({ y }) => y)];
  return boxes.map(({ x, y }) => `${share(x, xs)} ${share(y, ys)}`);
}

const SIZES = [
  { viewport: { width: 1366, height: 768 }, holdsTen: true },
  { viewport: { width: 1920, height: 1080 }, holdsTen: true },
  { viewport: { width: 1024, height: 768 }, holdsTen: false },
  { viewport: { width: 390, height: 844 }, holdsTen: false },
];

for (const { viewport, holdsTen } of SIZES) {
  test.describe(`${viewport.width}×${viewport.height}`, () => {
    test.use({ viewport });
    test("a model with long names can be read in every scene, and keeps its arrangement", async ({ tab }) => {
      test.slow();
      for (const count of [6, 8, 10, 20]) {
        await tab.open("atm.ctl", machine(count));
        let first: string[] | undefined;
        for (const [scene, command] of Object.entries(SCENES)) {
          await visit(tab, command);
          await photograph(tab, `${viewport.width}-${count}-${scene}`);
          const where = `${count} states, ${scene}`;
          expect.soft(await faultsOf(tab), where).toEqual([]);
          if (holdsTen && count <= 10) expect.soft(await tab.page.locator(".beyond:visible").count(), where).toBe(0);
          const places = await arrangement(tab);
          expect.soft(places, where).toEqual((first ??= places));
        }
        await tab.click("Table");
        expect.soft(await faultsOf(tab), `${count} states, table`).toEqual([]);
        await tab.click("Table");
      }
    });
  });
}

test("no arrow of a random model runs through a state, and each edge has one", async ({ tab }) => {
  let seed = 7;
  const below = (limit: number) => ((seed = (seed * 48271) % 2147483647) >> 4) % limit;
  for (const count of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 30]) {
    const name = (at: number) => (count % 2 === 1 ? NAMES.split(" ")[at] : `s${at}`);
    const successors = Array.from({ length: count }, (_, at) =>
      [...new Set([(at + 1) % count, below(count), below(at + 1)])].slice(0, count > 16 ? 2 : 3),
    );
    const rows = successors.map((next, at) => `${name(at)} {${LABELS[below(5)]}} -> ${next.map(name).join(", ")}`);
    await tab.open("random.ctl", `model m { ${rows.join("\n")} } exercise safe { prove ${name(0)} |- AG true }`);
    await visit(tab, SCENES.proof);
    expect.soft(await faultsOf(tab), rows.join("; ")).toEqual([]);
    const edges = successors.flatMap((next, from) => next.map((to) => `${from}→${to}`));
    expect(await arrows(tab, ".arrow")).toEqual(edges.sort());
  }
});

test("a model that does not fit follows the current state, and its signs scroll", async ({ tab }) => {
  await tab.open("atm.ctl", machine(20));
  await visit(tab, SCENES.proof);
  await expect(tab.page.locator(".beyond:visible").first()).toBeVisible();
  for (let step = 0; step < 12; step++) {
    await tab.command("step");
    expect(await faultsOf(tab)).toEqual([]);
  }
  const scrolled = () => tab.page.locator(".model .frame").evaluate((frame) => frame.scrollTop + frame.scrollLeft);
  const before = await scrolled();
  await tab.page.locator(".beyond:visible").first().click();
  expect(await scrolled()).not.toBe(before);
});

test("a dragged state takes its arrows along, and stays there in other scenes until it is put back", async ({
  tab,
}) => {
  await tab.open("atm.ctl", machine(6));
  await visit(tab, SCENES.explorer);
  const [own, state] = [await arrangement(tab), tab.state("pin_entered")];
  const shafts = () => tab.page.locator('[data-to="2"] .shaft').first().getAttribute("d");
  const [before, shaft] = [await boxOf(state), await shafts()];
  const frame = await boxOf(tab.page.locator(".model .frame"));
  const down = frame.y + frame.height / 2 - 70 - before.y;
  await dragBy(tab, state, -60, down);
  await photograph(tab, "moved");
  const after = await boxOf(state);
  expect(Math.hypot(after.x - before.x + 60, after.y - before.y - down)).toBeLessThan(2);
  expect(await shafts()).not.toBe(shaft);
  await expect(state).not.toHaveClass(/current/);
  const moved = await arrangement(tab);
  expect(moved).not.toEqual(own);
  for (const command of Object.values(SCENES)) {
    await visit(tab, command);
    expect(await arrangement(tab)).toEqual(moved);
    expect(await faultsOf(tab)).toEqual([]);
  }
  await visit(tab, SCENES.proof);
  await tab.reload();
  await expect.poll(() => arrangement(tab)).toEqual(moved);
  await tab.click("Put the states back");
  await expect.poll(() => arrangement(tab)).toEqual(own);
});

test("Shift moves a state with the arrow keys, and in the editor, where a plain drag draws an arrow", async ({
  tab,
}) => {
  await tab.open("atm.ctl", machine(6));
  await visit(tab, SCENES.editor);
  const [own, idle] = [await arrangement(tab), tab.state("idle")];
  const [from, to] = [await boxOf(idle), await boxOf(tab.state("authenticated"))];
  await dragBy(tab, idle, to.x - from.x, to.y - from.y);
  await expect(idle).toHaveAccessibleName(/; to [^;]*authenticated/);
  expect(await arrangement(tab)).toEqual(own);
  expect(await faultsOf(tab)).toEqual([]);

  const start = await boxOf(idle);
  await tab.page.keyboard.down("Shift");
  await dragBy(tab, idle, -20, 0);
  await tab.page.keyboard.up("Shift");
  const dragged = await boxOf(idle);
  expect(dragged.x).toBeCloseTo(start.x - 20, -1);
  await idle.focus();
  await tab.press("Shift+ArrowRight");
  expect((await boxOf(idle)).x).toBeGreaterThan(dragged.x + 10);
});

test("the panes are resized by dragging and by keys, and keep their sizes", async ({ tab }) => {
  await tab.open("atm.ctl", machine(8));
  await visit(tab, SCENES.proof);
  const model = () => boxOf(tab.page.locator(".model"));
  const handle = (name: string) => tab.page.getByRole("separator", { name });
  const [side, height, usual] = [handle("Width of the side"), handle("Height of the model"), await model()];
  await dragBy(tab, side, -150, 0);
  await dragBy(tab, height, 0, 60);
  expect((await model()).width).toBeCloseTo(usual.width + 150, -1);
  expect((await model()).height).toBeCloseTo(usual.height + 60, -1);
  await photograph(tab, "resized");

  const dragged = await model();
  await side.press("ArrowRight");
  await height.press("ArrowUp");
  const pressed = await model();
  expect(pressed.width).toBeLessThan(dragged.width - 20);
  expect(pressed.height).toBeLessThan(dragged.height - 15);
  await tab.reload();
  await expect.poll(async () => (await model()).width).toBeCloseTo(pressed.width, 0);

  await height.press("Home");
  await settled(tab);
  expect(await faultsOf(tab)).toEqual([]);
  await height.press("Enter");
  await side.dblclick();
  expect(await model()).toEqual(usual);
});

test("a path that returns to one of its states is a lasso", async ({ tab }) => {
  await tab.open(
    "lasso.ctl",
    "model m { a {} -> b; b {} -> c; c {} -> d; d {} -> b, e; e {p} -> e } exercise e { decide a |- AF p }",
  );
  await tab.command("open e", "holds", "AF2", "hint");
  await photograph(tab, "lasso");
  expect(await arrows(tab, ".arrow.on-path:not(.on-loop, .closing)")).toEqual(["0→1"]);
  expect(await arrows(tab, ".arrow.on-loop")).toEqual(["1→2", "2→3"]);
  expect(await arrows(tab, ".arrow.closing")).toEqual(["3→1"]);
  await expect(tab.page.locator(".legend")).toContainText("loop");
  await expect(tab.state("d")).toHaveAccessibleName(/loop back to b/);
  expect(await faultsOf(tab)).toEqual([]);
  await tab.click("Table");
  await expect(tab.page.locator(".rows .step")).toHaveText(["1", "2 loop starts", "3 loop", "4 loop back to b", ""]);
});
