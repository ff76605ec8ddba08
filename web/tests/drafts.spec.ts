// No text that is being typed is lost to a reload or to another dialog, and none turns up in another file.

import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { ROADS, test } from "./tab";

/** It has the name of `ROADS` and of its exercises, and asks something else. */
const OTHER_ROADS = ROADS.replace("Roads", "Other roads").replace("c {}  -> c", "c {p} -> a");

test("a proof that is being written out outlasts a reload, unchecked", async ({ tab }) => {
  await tab.command("open first-proof", "edit");
  await tab.write("");
  await tab.page.keyboard.type("mon |- sun & warm by and\n  mon |- sun by p\n  mon |- warm by p");
  await tab.idle();
  await tab.reload();
  await expect(tab.lines).toHaveCount(1);
  await tab.command("edit");
  await tab.click("Save and check");
  await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
});

test("two saved pages with files of one name keep their own written proofs", async ({ tab, newTab }) => {
  const pages = [];
  for (const text of [ROADS, OTHER_ROADS]) {
    await tab.open("week.ctl", text);
    const page = await newTab(
      pathToFileURL((await tab.downloaded(() => tab.files("Save a page for students"))).path).href,
    );
    await page.command("open reach", "edit");
    await expect(page.text).toHaveValue(/^# /);
    await page.write(`page ${pages.length}`);
    pages.push(page);
  }
  const [first] = pages;
  await first?.click("Close");
  await first?.command("edit");
  expect(await first?.text.inputValue()).toBe("page 0");
});

test("opening a file closes the editor of an answer, and keeps its text with its own file", async ({ tab }) => {
  const file = (formula: string) => `model m { s {p} -> s } exercise e { prove s |- ${formula} }`;
  await tab.open("a.ctl", file("EF p"));
  await tab.command("edit");
  await tab.write("about EF");
  await tab.open("a.ctl", file("AG p"));
  await expect(tab.dialog).toBeHidden();
  await tab.open("a (1).ctl", file("EF p"));
  await tab.command("edit");
  await expect(tab.text).toHaveValue("about EF");
});

test("a new file and each edited one keep their own drafts, by contents and not by name", async ({ tab }) => {
  const editors = [
    () => tab.files("Type a file"),
    () => tab.open("roads.ctl", ROADS).then(() => tab.files("Edit this file")),
    () => tab.open("roads.ctl", OTHER_ROADS).then(() => tab.files("Edit this file")),
  ];
  for (const [number, open] of editors.entries()) {
    await open();
    await expect(tab.text).toHaveValue(/^title /);
    await tab.write(`# draft ${number}`);
    await tab.click("Close");
  }
  await tab.page.evaluate(() => sessionStorage.clear());
  await tab.reload();
  for (const [number, open] of editors.entries()) {
    await open();
    await expect(tab.text).toHaveValue(`# draft ${number}`);
    await tab.click("Close");
  }
  await tab.open("renamed.ctl", ROADS);
  await tab.files("Edit this file");
  await expect(tab.text).toHaveValue("# draft 1");
  await tab.click("Back to the file");
  await expect(tab.text).toHaveValue(ROADS);
});

test("two tabs that each type a file each find their own after a reload", async ({ tab, newTab }) => {
  const tabs = [tab, await newTab()];
  for (const [number, each] of tabs.entries()) {
    await each.files("Type a file");
    await each.write(`# tab ${number}`);
  }
  for (const [number, each] of tabs.entries()) {
    await each.reload();
    await each.files("Type a file");
    await expect(each.text).toHaveValue(`# tab ${number}`);
  }
});

test("premises outlast a reload and a refusal, stay with their file, and go once they are taken", async ({ tab }) => {
  const ask = async (text: string) => {
    await tab.open("roads.ctl", text);
    await tab.command("open written");
    await tab.choose("EX");
  };
  await ask(ROADS);
  await tab.write("c |- p");
  await tab.click("OK");
  await ask(OTHER_ROADS);
  await expect(tab.text).toHaveValue("");
  await tab.reload();
  await ask(ROADS);
  await expect(tab.text).toHaveValue("c |- p");
  await tab.write("d |- p");
  await tab.click("OK");
  await tab.command("undo");
  await tab.choose("EX");
  await expect(tab.text).toHaveValue("");
});

test("half a formula outlasts a reload, and never comes back over a later answer", async ({ tab, newTab }) => {
  const open = async (each: typeof tab) => {
    await each.open("exercises/questions.ctl");
    await each.command("open answered");
    return each;
  };
  await open(tab);
  await tab.page.keyboard.type("AG req & (EF");
  await tab.idle();
  await tab.reload();
  await expect(tab.text).toHaveValue("AG req & (EF");
  await tab.page.close();
  await expect((await open(await newTab())).text).toHaveValue("AG req");
});

test("a command that was not entered outlasts a reload, and a key replaces it", async ({ tab }) => {
  const line = tab.dialog.getByLabel("Command", { exact: true });
  await tab.press(":");
  await line.fill("explore AG (sun ->");
  await tab.reload();
  await tab.press(":");
  await expect(line).toHaveValue("explore AG (sun ->");
  await tab.press("x");
  await expect(line).toHaveValue("x");
});
