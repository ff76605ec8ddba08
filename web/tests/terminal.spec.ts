// The page and the terminal's tutor make the same things, and read each other's.

import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { native, project, ROADS, test } from "./tab";

const inFolder = (...path: string[]) => test.info().outputPath(...path);
const STEPS = ["open reach", "EF2 b", "EF2 d", "EF1", "p", "open written", "EX d |-[] p"];

test("a hand-in is the terminal's but for the times of unfinished work, and is graded by it", async ({ tab }) => {
  writeFileSync(inFolder("roads.ctl"), ROADS);
  await tab.open("roads.ctl", ROADS);
  await tab.command(...STEPS);
  await tab.files("Hand in");
  await tab.page.keyboard.type("Åsa Öberg");
  const { text } = await tab.downloaded(() => tab.press("Enter"));
  expect(native(["grade", "roads.ctl", "downloads"])).toContain("Åsa Öberg,1,0,0,1");

  native(["roads.ctl"], STEPS.join("\n"));
  const timeless = (handIn: string) => handIn.replace(/"changed":\[\[\d+,\d+\]\]/g, '"changed":[]');
  expect(timeless(text)).toBe(timeless(native(["hand-in", "roads.ctl", "--student", "Åsa Öberg"])));
});

test("a hand-in from the terminal is taken up in the page", async ({ tab }) => {
  writeFileSync(inFolder("roads.ctl"), ROADS);
  native(["roads.ctl"], STEPS.join("\n"));
  const handIn = native(["hand-in", "roads.ctl", "--student", "Ada"]);
  await tab.open("ada.json", handIn);
  await tab.choose("It is mine");
  await expect(tab.dialog).toContainText("Open the teacher's file first");
  await tab.press("Escape");
  await tab.open("roads.ctl", ROADS);
  await tab.open("ada.json", handIn);
  await tab.choose("It is mine");
  await expect(tab.message).toContainText("Loaded 2 proofs from the hand-in of Ada, 1 finished.");
});

test("a student's variant is the terminal's", async ({ tab }) => {
  const file = "exercises/sample-assignment.ctl";
  await tab.open(file);
  for (const [number, student] of ["Ada Lovelace", "Åsa Öberg", "s1234567"].entries()) {
    await tab.command(`student ${student}`, "open may-stick", "auto");
    const { text } = await tab.downloaded(() => tab.command("export page.html"));
    native([project(file), "--student", student], `open may-stick\nauto\nexport ${number}.html`);
    expect(text).toBe(readFileSync(inFolder(`${number}.html`), "utf8"));
  }
});

test("generated exercises are the terminal's", async ({ tab }) => {
  const wishes = ["EF easy", "AG medium", "EG hard", "AU medium", "ER hard", "AF hard"];
  native([], "set warn on");
  for (const [number, wish] of wishes.entries()) {
    await tab.command(`practice ${wish}`);
    // The profile holds the seed, from which the terminal makes the exercise afresh.
    const profile = (await tab.progress())["profile.json"];
    writeFileSync(inFolder("home", "profile.json"), profile ?? "");
    native(["--practice"], `auto\nexport ${number}.html`);
    await tab.command("auto");
    const { text } = await tab.downloaded(() => tab.command("export page.html"));
    expect(text).toBe(readFileSync(inFolder(`${number}.html`), "utf8"));
  }
});

test("the answers and models that the tutor finds are the terminal's", async ({ tab }) => {
  const file = "exercises/questions.ctl";
  const lines = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((number) => [`open ${number}`, "auto"]);
  await tab.open(file);
  const { text } = await tab.downloaded(() => tab.command(...lines, "student Ada", "hand-in"));
  native([project(file)], lines.join("\n"));
  expect(text).toContain("->");
  expect(text).toBe(native(["hand-in", project(file), "--student", "Ada"]));
});
