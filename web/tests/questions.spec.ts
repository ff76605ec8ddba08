// One exercise of each kind beside proofs, by clicks alone.

import { expect } from "@playwright/test";
import { native, project, type Tab, test } from "./tab";

const FILE = "exercises/questions.ctl";

async function start(tab: Tab, name: string) {
  await tab.open(FILE);
  await tab.clickExercise(name);
}

async function expectSolved(tab: Tab, name: string) {
  await tab.click("List of exercises");
  await expect(tab.page.locator(`[data-name=${name}]`)).toHaveAttribute("data-standing", /solved|starred/);
}

async function middleOf(tab: Tab, state: string) {
  const box = await tab.state(state).boundingBox();
  if (!box) throw new Error(`${state} is not drawn`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** By way of a point that is off both states, which a loop needs. */
async function way(tab: Tab, from: string, to: string) {
  const [start, end] = [await middleOf(tab, from), await middleOf(tab, to)];
  return [start, { x: start.x + 90, y: start.y - 90 }, end] as const;
}

async function drag(tab: Tab, from: string, to: string) {
  const [start, ...rest] = await way(tab, from, to);
  await tab.page.mouse.move(start.x, start.y);
  await tab.page.mouse.down();
  for (const { x, y } of rest) await tab.page.mouse.move(x, y, { steps: 2 });
  await tab.page.mouse.up();
  await tab.idle();
}

test("states are marked in the model", async ({ tab }) => {
  await start(tab, "where");
  await tab.clickStates("s0", "s1", "s2", "s0");
  await expect(tab.page.getByRole("checkbox", { checked: true })).toHaveText(["s1", "s2"]);
  await tab.choose("Check");
  await expectSolved(tab, "where");
});

test("a formula is put together, and a wrong one is answered with a model", async ({ tab }) => {
  await start(tab, "rewrite");
  await tab.click("Insert !", "Insert EG", "Insert p", "OK");
  await expect(tab.state("s0")).toBeVisible();
  await tab.click("Delete", "Insert !", "Insert p");
  await expect(tab.page.getByRole("textbox")).toHaveValue("!EG !p");
  await tab.click("OK");
  await expectSolved(tab, "rewrite");
});

test("a model is built by dragging its arrows", async ({ tab }) => {
  await start(tab, "example");
  await tab.choose("Add state", "p");
  await drag(tab, "s0", "s1");
  await drag(tab, "s1", "s0");
  await drag(tab, "s0", "s0");
  await expect(tab.state("s0")).toHaveAccessibleName(/^s0 \{\}; to (s0, s1|s1, s0)/);
  await tab.choose("Check");
  await expectSolved(tab, "example");
});

test("two formulas are told apart", async ({ tab }) => {
  await start(tab, "differ");
  await tab.choose("p", "Add state", "q", "→ s1");
  await tab.clickStates("s0");
  await tab.choose("→ s1", "Check");
  await expectSolved(tab, "differ");
});

test("a model is repaired, and an arrow is clicked away", async ({ tab }) => {
  await start(tab, "mend");
  await tab.page.locator('.arrow[data-from="0"][data-to="2"] .head').click({ force: true });
  await expect(tab.state("s0")).toHaveAccessibleName(/to s1;/);
  await tab.click("undo");
  await tab.clickStates("s2");
  await tab.choose("q", "Check");
  await expectSolved(tab, "mend");
});

test("answers given by keys alone outlast a reload, and are graded by the terminal", async ({ tab }) => {
  await tab.open(FILE);
  await tab.press("Enter", "ArrowRight", " ", "ArrowRight", "Enter");
  await tab.reload();
  await tab.press(
    "ArrowDown",
    "ArrowDown",
    "ArrowDown",
    "Enter",
    "Escape",
    "ArrowDown",
    "ArrowDown",
    "ArrowDown",
    "Enter",
  );
  await tab.page.keyboard.type("AG (req -> AF ack)");
  await tab.press("Enter");
  await tab.downloaded(() => tab.command("student Ada", "hand-in"));
  expect(native(["grade", project(FILE), "downloads"])).toContain("Ada,1,0,0,1,0,0,0,0,2");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("an arrow is drawn with a finger", async ({ tab, context }) => {
    await start(tab, "example");
    await tab.choose("Add state");
    await tab.state("s0").scrollIntoViewIfNeeded();
    const [finger, points] = [await context.newCDPSession(tab.page), await way(tab, "s0", "s1")];
    for (const [step, point] of points.entries()) {
      await finger.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints: [point] });
    }
    await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(tab.state("s0")).toHaveAccessibleName(/to s1/);
  });
});
