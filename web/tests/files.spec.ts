import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { PAGE } from "../scripts/browser.js";
import { project, ROADS, Tab, test } from "./tab";

const title = (tab: Tab) => tab.page.getByRole("heading", { level: 1 });

const MARKUP = "</script><!--<img src=x onerror=alert(1)>&amp;$&{{core}}";
const AWKWARD = `title "${MARKUP}"
text "${MARKUP}"
model m { '${MARKUP}' {'<b>'} -> '${MARKUP}' }
exercise one { prove '${MARKUP}' |- AX '<b>'; text "${MARKUP}"; hint "${MARKUP}" }
exercise two { prove '${MARKUP}' |- '<b>' }`;

test("a lab file is dropped on the page", async ({ tab }) => {
  await tab.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["[[s0, [s1]], [s1, [s1]]].\n[[s0, []], [s1, [p]]].\ns0.\nef(p).\n"], "lab.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(tab.page.getByRole("heading", { name: "Does EF p hold at s0?" })).toBeVisible();
});

test("a file in UTF-16 opens, and one with an error leaves it open", async ({ tab }) => {
  await tab.open("roads.ctl", Buffer.from(`\ufeff${ROADS.replaceAll("\n", "\r\n")}`, "utf16le"));
  await tab.open("bad.ctl", "model m { a {} -> b }");
  await expect(tab.dialog).toContainText("bad.ctl:1:19: error");
  await tab.reload();
  await expect(title(tab)).toHaveText("Roads");
});

test("a typed file shows its errors as it is typed, and outlasts a reload", async ({ tab }) => {
  await tab.files("Type a file");
  await tab.page.getByLabel("The file's text").fill(ROADS.replace("-> a, d", "-> a, e"));
  await expect(tab.dialog.getByRole("status")).toContainText("Error in line 4");
  await tab.reload();
  await tab.files("Type a file");
  await tab.dialog.getByRole("button", { name: /Error in line 4/ }).click();
  await tab.page.keyboard.type("d");
  await expect(tab.dialog.getByRole("status")).not.toContainText("Error");
  await tab.click("Open");
  await expect(title(tab)).toHaveText("Roads");
});

test("text stays text in the page, and in a saved copy of it", async ({ tab, newTab }) => {
  await tab.open("<i>.ctl", AWKWARD);
  const { path, text } = await tab.downloaded(() => tab.files("Save a page for students"));
  expect(text).not.toContain("onerror=alert");
  for (const each of [tab, await newTab(pathToFileURL(path).href)]) {
    await expect(title(each)).toHaveText(MARKUP);
    await each.command("open one", "hint");
    await expect(each.message).toContainText(MARKUP);
    await expect(each.lines.first()).toContainText(MARKUP);
    await expect(each.page.locator("img")).toHaveCount(0);
  }
});

test("the students' page and link hold no answer to an exam question", async ({ tab, newTab }) => {
  await tab.open("exam.ctl", 'exercise e { express AG (p -> AF q); help none; hint "secret" } # secret');
  const { path } = await tab.downloaded(() => tab.files("Save a page for students"));
  await tab.files("Copy a link for students");
  for (const address of [pathToFileURL(path).href, await tab.page.getByLabel("The link").inputValue()]) {
    const student = await newTab(address);
    await student.files("Edit this file");
    const text = await student.page.getByLabel("The file's text").inputValue();
    expect(text).toContain("atoms p, q");
    expect(text).not.toMatch(/AF|secret/);
  }
});

test("from a static host, a link carries the file and the host sees only the page", async ({
  newTab,
  browser,
  site,
}) => {
  const teacher = await newTab(`${site.origin}/tutor.html`);
  await teacher.open("roads.ctl", ROADS);
  await teacher.files("Copy a link for students");
  const link = await teacher.page.getByLabel("The link").inputValue();
  await expect(title(await newTab(link))).toHaveText("Roads");
  await expect((await newTab(link.slice(0, -20))).dialog).toContainText("only part of the link");

  // The policy's refusal is an error in the console, which would fail the test in a tab that is watched.
  const unwatched = await new Tab(await browser.newPage()).visit(link);
  await expect(unwatched.page.evaluate(() => fetch("/other"))).rejects.toThrow();
  await unwatched.page.close();
  expect(new Set(site.asked)).toEqual(new Set(["/tutor.html"]));
});

test("a link that release 1.1 made still opens its file", async ({ newTab }) => {
  const fragment = readFileSync(project("tests/fixtures/format-2/link.txt"), "utf8").trim();
  await expect(title(await newTab(PAGE + fragment))).toHaveText("Kettle");
});

test("a reload finds its place by what the page carries, and not by its address", async ({ newTab, site }) => {
  const teacher = await newTab();
  const pageFor = async (week: string) => {
    await teacher.open("week.ctl", ROADS.replace("Roads", week));
    return (await teacher.downloaded(() => teacher.files("Save a page for students"))).text;
  };
  site.page = await pageFor("Week 1");
  const student = await newTab(`${site.origin}/week.html`);
  await student.command("open reach");
  await student.visit(`${site.origin}/week.html?from=mail`);
  await expect(student.lines).toHaveCount(1);
  await student.files("Back to the course");

  site.page = await pageFor("Week 2");
  await student.reload();
  await expect(title(student)).toHaveText("Week 2");
});

test("a file that is too large for a tab's own storage is open again after a reload", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS + `# ${"padding ".repeat(10)}\n`.repeat(70_000));
  await tab.reload();
  await expect(title(tab)).toHaveText("Roads");
});
