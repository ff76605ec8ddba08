// Plays, by clicks alone.

import { expect } from "@playwright/test";
import { test } from "./tab";

const FILE = `model spin { s0 {} -> s1; s1 {} -> s0, s2; s2 {p} -> s2 }
exercise duel { play s0 |- AG EF p }
exercise where { mark AF p }`;

test("a play is won on the model, and goes on as a proof", async ({ tab }) => {
  await tab.open("plays.ctl", FILE);
  await tab.clickExercise("duel");
  const onward = "EF p holds here; the tutor picks the next state";
  await tab.choose("It holds", onward);
  await expect(tab.message).toContainText("I doubt that for s1");
  await tab.command("auto");
  await expect(tab.message).toContainText("You win");
  await expect(tab.page.locator('.finding[data-status="undoubted"]').first()).toContainText("not doubted");
  await tab.choose("The full proof");
  await expect(tab.message).toContainText("Your play is one branch");
});

test("a wrong set is defended, and lost at its loop", async ({ tab }) => {
  await tab.open("plays.ctl", FILE);
  await tab.clickExercise("where");
  await tab.clickStates("s0", "s1", "s2");
  await tab.choose("Check");
  await expect(tab.message).toContainText("if AF asked for some path only");
  const later = "Later: the tutor picks the next state";
  await tab.choose("Defend it", later, later);
  await expect(tab.message).toContainText("We have gone round the loop s0 → s1 → s0");
  await tab.choose("Back");
  await expect(tab.message).toContainText("You marked s0");
});

test("a click on a successor is a move", async ({ tab }) => {
  await tab.open("plays.ctl", FILE.replace("AG EF p", "EF p"));
  await tab.clickExercise("duel");
  await tab.choose("It holds");
  await tab.clickStates("s1", "s2");
  await tab.choose("p holds right here", "Point at the state's atoms");
  await expect(tab.message).toContainText("No slip and no help");
});
