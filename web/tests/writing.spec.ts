import { expect } from "@playwright/test";
import { test } from "./tab";

const FILE = `model m { s0 {p, q} -> s1, s2; s1 {q, r} -> s0; s2 {r} -> s2 }
exercise written { prove s0 |- AF (p -> r) entry write }
exercise said { express AG (p -> AF r) text "Whenever p, r must come." }`;

test("a refused premise is corrected where the cursor stands", async ({ tab }) => {
  await tab.open("a.ctl", FILE);
  await tab.clickExercise("written");
  await tab.choose("AF2");
  await tab.page.keyboard.type("s1 |-[] AF (p -> r)\ns2 |-[s0] AF (p -> r)\n");
  await tab.press("Enter");
  await expect(tab.message).toContainText("Tag not grown");
  await tab.press("s");
  await expect(tab.message).toContainText("Last try");
  await expect(tab.message).not.toContainText("Tag not grown");
  await tab.press("0", "Enter");
  await expect(tab.message).toContainText("AF (!p | r)");
  await expect(tab.message).toContainText("2 new goals");
});

test("an old verdict goes with the first change", async ({ tab }) => {
  await tab.open("a.ctl", FILE);
  await tab.clickExercise("said");
  await tab.page.keyboard.type("AG (p -> EF r)");
  await tab.press("Enter", "ArrowLeft");
  await expect(tab.message).toContainText("Not right");
  await tab.press("Backspace");
  await expect(tab.message).not.toContainText("Not right");
});

test("literals are named by keys or by clicks", async ({ tab }) => {
  await tab.command("open first-proof");
  for (let round = 0; round < 4; round++)
    await tab.command("open outermost-first", "restart", "and", "or1", "p", "or2", "not-p");
  await tab.command("open absent-atom");
  await tab.press("b", "1", "2", "Enter");
  await expect(tab.message).toContainText("★");
  await tab.command("open connectives-together");
  await tab.choose("Because…", "¬warm", "sun", "Close the goal");
  await expect(tab.message).toContainText("★");
});
