import { expect } from "@playwright/test";
import { type Tab, test } from "./tab";

/** Takes steps by clicks: a rule, its successor in the model, and after a colon each the tags of its premises. */
async function prove(tab: Tab, steps: string) {
  for (const step of steps.split("; ")) {
    const [head = "", ...tags] = step.split(": ");
    const [rule = "", ...successor] = head.split(" ");
    await tab.choose(rule);
    await tab.clickStates(...successor);
    for (const tag of tags) await tab.click(...tag.split(" ").map((part) => `Insert ${part}`), "OK");
  }
}

test("a chapter is done from its first card to a whole proof", async ({ tab }) => {
  const { page } = tab;
  const premise = async (rule: string, text: string) => {
    await tab.choose(rule);
    await tab.write(text);
    await tab.click("OK");
  };
  const items: (string | (() => Promise<void>))[] = [
    async () => {
      await expect(page.locator(".model [data-state]")).toHaveCount(3);
      await tab.choose("a, b, a, b");
    },
    async () => {
      await expect(page.locator(".visit.marked .shape")).toHaveText(["c", "c"]);
      await tab.choose("At a, b and c");
    },
    () => tab.choose("It holds", "Go to b", "Go to c", "p holds right here", "Point at the state's atoms"),
    () => tab.choose("That the walk to c has left a and b"),
    async () => {
      await expect(page.getByRole("img", { name: /^EF2: / })).toBeVisible();
      await tab.choose("c ⊢[a,b] EF p");
    },
    () => tab.choose("Neither"),
    () => tab.press("Enter", "Enter", "Enter"),
    "EF2 c; EF1; p",
    "EF1; p",
    "EF2 s1; EF2 s2; EF1; p",
    "EF2 stair; EF2 attic; EF1; p",
    "EF2 b: a,; EF2 c: a, b,; EF1: []; p",
    "EF2 stair; EF2 attic; EF1; and; p; EF2 stair; EF1; p",
    "and; EF2 s1; EF1; p; EF2 s2; EF1; p",
    "EF2 s2; EF2 s3; EF1; and; p; p",
    "EF2 attic: stair,; EF1: []; and: []: []; p; EF1: []; not-p",
    () => tab.choose("line 4", "Tag carried into a subformula"),
    async () => {
      await premise("EF2", "s1 |-[s0] EF q");
      await premise("EF2", "s2 |-[s0,s1] EF q");
      await premise("EF1", "s2 |- q");
      await tab.choose("p");
    },
    async () => {
      await tab.text.focus();
      await page.keyboard.type("s0 |- EF (q & EX p) by EF2\n  s2 |-[s0] EF (q & EX p) by EF1\n");
      await page.keyboard.type("  s2 |- q & EX p by and\n  s2 |- q by p\n  ");
      await tab.press("Backspace");
      await page.keyboard.type("s2 |- EX p by EX\n  s3 |- p by p\n\n");
      await tab.idle();
    },
  ];
  await tab.command("lesson 3");
  for (const item of items) {
    await (typeof item === "string" ? prove(tab, item) : item());
    await page.locator(".choice", { hasText: /Next card|Next exercise|End of the chapter/ }).click();
    await tab.idle();
  }
  await expect(page.getByRole("heading", { level: 1 })).toContainText("End of chapter 3");
  await tab.command("list");
  await expect(page.locator("[data-name=write-ef]")).toContainText("★");
});

test("the lesson is one click away from an exercise, with its models and proofs drawn", async ({ tab }) => {
  await tab.clickExercise("walk-there");
  await tab.click("lesson");
  await expect(tab.dialog.locator("svg").first()).toBeAttached();
  await expect(tab.dialog).not.toContainText("───");
});
