import { expect } from "@playwright/test";
import { ROADS, test } from "./tab";

test("a first proof is made by clicks alone", async ({ tab }) => {
  await tab.clickExercise("first-proof");
  await expect(tab.page.getByRole("img", { name: /^and: / })).toBeVisible();
  await tab.choose("and", "p", "p");
  await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
  await tab.click("List of exercises");
  await expect(tab.page.locator("[data-name=first-proof]")).toContainText("solved at par");
});

test("a successor is chosen in the model, and a sequent lights its state and tag", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.clickExercise("reach");
  await tab.choose("EF2");
  await expect(tab.page.locator(".state.offered")).toHaveCount(2);
  await tab.clickStates("b");
  await tab.choose("EF2");
  await tab.clickStates("d");
  await tab.lines.nth(1).hover();
  await expect(tab.page.locator(".state.current")).toHaveAccessibleName(/^b /);
  await expect(tab.page.locator(".state.tagged")).toHaveAccessibleName(/^a /);
  await tab.choose("EF1", "p");
  await expect(tab.lines.nth(2)).toHaveAccessibleName("d ⊢[a,b] EF p by EF1, proved");
});

test("a lost proof shows its goal and its loop", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.command("open stuck", "holds", "AF2", "hint");
  await expect(tab.page.locator(".line[data-status=hopeless]").first()).toBeVisible();
  await expect(tab.page.locator(".arrow.on-path").first()).toBeAttached();
});

test("premises are written by clicks alone", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.clickExercise("written");
  await tab.choose("EX");
  await tab.clickStates("d");
  await tab.click("Insert |-", "Insert [", "Insert ]", "Insert p", "OK");
  await expect(tab.lines).toHaveCount(2);
});

test("an exercise is done by the terminal's keys alone", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.press("Enter", "ArrowDown", "Enter", "2");
  await expect(tab.message).toContainText("cannot be finished");
  await tab.press("u", "h");
  await expect(tab.message).toContainText("Hint 1");
  await tab.press("2", "Enter", ":");
  await tab.page.keyboard.type("EF2 d");
  await tab.press("Enter", "r");
  await expect(tab.dialog).toHaveAccessibleName("Rule sheet");
  await tab.press("Escape", "1", "Enter");
  await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
  await tab.press("Escape");
  await expect(tab.page.locator("[data-name=reach]")).toBeFocused();
});

test("among all the rules, one is picked by typing its name", async ({ tab }) => {
  await tab.command("open outermost-first");
  await tab.press("a", "n", "d", "o", "r", "1", "p");
  await expect(tab.lines.nth(1)).toHaveAccessibleName(/by or1, proved/);
});

test("a whole proof is written out, and its faults come back with the text", async ({ tab }) => {
  await tab.command("open first-proof", "edit");
  await tab.dialog.getByRole("textbox").fill("mon |- sun & warm by and\n  mon |- sun by p\n  tue |- warm by p");
  await tab.click("Save and check");
  await tab.command("edit");
  const text = await tab.dialog.getByRole("textbox").inputValue();
  await tab.dialog.getByRole("textbox").fill(text.replace("tue |- warm", "mon |- warm"));
  await tab.click("Save and check");
  await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
});

test("the explorer marks where a formula holds", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.choose("Explore");
  await tab.page.keyboard.type("EF p");
  await tab.press("Enter");
  await expect(tab.page.locator(".state.satisfies")).toHaveCount(3);
  await tab.clickStates("c");
  await expect(tab.message).toContainText("fails at c");
});

test("no two lines of a tree overlap", async ({ tab }) => {
  await tab.open(
    "k.ctl",
    "model m { a {p} -> a, b, c\n b {p} -> a, c\n c {p} -> a, b } exercise e { prove a |- AG p }",
  );
  await tab.command("auto", "tree");
  const overlaps = await tab.page.locator(".sequent, .line .rule").evaluateAll((all) => {
    const boxes = all.map((each) => each.getBoundingClientRect()).filter(({ width }) => width > 0);
    const meet = (a: DOMRect, b: DOMRect) =>
      a !== b && a.left < b.right - 3 && b.left < a.right - 3 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
    return boxes.filter((one) => boxes.some((other) => meet(one, other))).length;
  });
  expect(overlaps).toBe(0);
});
