import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";

import { expect } from "@playwright/test";
import { unzipSync } from "fflate";

import { zipped } from "../scripts/zip.js";
import { native, ROADS, Tab, test } from "./tab";

const GRADEBOOK = `Student,ID,Section,Essay (1),Week 5 (2)
    Points Possible,,,10,3
"Lovelace, Ada",41,A,,
"Ek, Bo",42,A,,
"Dahl, Cy",43,A,,
`;

function put(name: string, contents: string | Buffer): void {
  mkdirSync(dirname(test.info().outputPath(name)), { recursive: true });
  writeFileSync(test.info().outputPath(name), contents);
}

const row = (tab: Tab, student: string) =>
  tab.page.getByRole("row").filter({ has: tab.page.getByRole("button", { name: student, exact: true }) });
const findings = (tab: Tab) => tab.page.getByRole("region", { name: "Checks" });
const paper = (tab: Tab) => tab.page.frameLocator("iframe").locator("body");
const save = (tab: Tab, button: string) => tab.downloaded(() => tab.click(button));

function solvedRoads(student: string): string {
  put("roads.ctl", ROADS);
  native(["roads.ctl", "--plain", "--student", student], "open reach\nauto\n");
  return native(["hand-in", "roads.ctl", "--student", student]);
}

test("from writing a file to its upload by clicks, with the command's result", async ({ tab, browser }) => {
  const progress = await tab.progress();
  await tab.files("Teacher's desk");
  for (const task of ["mark", "express"]) {
    await tab.click("Add an exercise");
    await tab.choose(task);
    await expect(findings(tab)).toContainText(`${task}-1`);
  }
  await tab.click("Hand out");
  const first = await tab.downloaded(() => tab.choose("Save your own file"));
  put("first.ctl", first.text);
  const page = await tab.downloaded(() => tab.choose("Save a page for students"));

  const handIn = async (name: string, marked: string) => {
    const student = await new Tab(await browser.newPage()).visit(pathToFileURL(page.path).href);
    await student.clickExercise("mark-1");
    await student.clickStates(marked);
    await student.choose("Check");
    await student.command("open express-1", "answer AG (call -> AF served)", `student ${name}`);
    const { text } = await student.downloaded(() => student.files("Hand in"));
    await student.page.close();
    return text;
  };
  put(
    "download.zip",
    zipped({
      "lovelaceada_41_901_h.json": await handIn("Ada", "off"),
      "ekbo_LATE_42_902_h.json": await handIn("Bo", "on"),
    }),
  );
  put("gradebook.csv", GRADEBOOK);

  await tab.click("Write");
  await tab.write(first.text.replace("-> off\n", "-> off, on\n"));
  put("week.ctl", (await save(tab, "Download")).text);
  await tab.click("Mark");
  await tab.pick("Add files", "download.zip", "gradebook.csv");
  await expect(tab.dialog.getByRole("alert")).toContainText("Pick the assignment");
  await tab.page.getByLabel("Assignment").selectOption("Week 5 (2)");
  await expect(row(tab, "Lovelace, Ada")).toContainText("no mark: another version");
  await tab.page.getByRole("button", { name: "Add the one that went out" }).click();
  await expect(row(tab, "Lovelace, Ada")).toHaveText("Lovelace, Ada0112");
  await expect(tab.page.getByRole("region", { name: "Notices" })).toContainText("Dahl, Cy");

  await tab.page.getByRole("button", { name: "Ek, Bo, mark-1" }).click();
  await expect(paper(tab)).toContainText("You had an earlier version");
  await tab.dialog.getByLabel("Points").fill("7");
  await tab.click("Adjust");
  await expect(tab.dialog.getByRole("status")).toContainText("from 0 to 1");
  await tab.dialog.getByLabel("Points").fill("0,5");
  await tab.page.getByLabel("Comment").fill('- "Half", for the method');
  await tab.click("Adjust");
  await expect(paper(tab)).toContainText('from 0 to 0.5: - "Half", for the method');
  await tab.click("Close");

  const [upload, feedback, adjustments] = [
    await save(tab, "Download the upload"),
    await save(tab, "Download the feedback"),
    await save(tab, "Download the adjustments"),
  ];
  const options = [
    "--roster",
    "gradebook.csv",
    "--column",
    "Week 5",
    "--earlier",
    "first.ctl",
    "--adjust",
    adjustments.path,
  ];
  native(["grade", "week.ctl", "download.zip", ...options, "-o", "upload.csv", "--feedback", "feedback.zip"]);
  expect(upload.text).toContain('"Lovelace, Ada",41,A,2\n"Ek, Bo",42,A,1.5\n');
  expect(readFileSync(upload.path)).toEqual(readFileSync(test.info().outputPath("upload.csv")));
  const pages = (path: string) =>
    Object.entries(unzipSync(readFileSync(path))).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]);
  expect(pages(feedback.path)).toEqual(pages(test.info().outputPath("feedback.zip")));

  await tab.reload();
  expect(await tab.progress()).toEqual(progress);
  await tab.files("Teacher's desk");
  await tab.pick("Pick a file", "download.zip", "gradebook.csv");
  await expect(tab.dialog).toContainText("Not in these marks: 1 adjustment");
  await tab.click("Use them", "Write");
  await tab.write(first.text.replace("My exercises", "Week 5"));
  await tab.click("Mark");
  await expect(tab.dialog).toContainText("1 adjustment, kept");

  await tab.click("Write");
  put("other.ctl", ROADS);
  await tab.pick("Pick a file", "other.ctl");
  await tab.click("Return to exercises.ctl");
  await expect(tab.text).toHaveValue(/Week 5/);
});

test("the editor has all of lint, but gives nothing away in a students' copy", async ({ tab }) => {
  await tab.files("Type a file");
  await tab.write(ROADS.replace("decide", "prove"));
  await expect(findings(tab)).toContainText("stuck says prove, but the formula fails");
  await expect(row(tab, "reach")).toContainText("holds  par 4");
  await expect(findings(tab).getByRole("img", { name: /^Model: a/ })).toBeVisible();
  await tab.click("Hand out");
  await tab.choose("Save the students' copy");
  const copy = await save(tab, "Hand it out as it is");
  await tab.click("Write");
  await tab.write(copy.text);
  await expect(findings(tab)).toContainText("only read");
  await expect(findings(tab)).not.toContainText("fails");
});

test("a page that would hold an answer is saved only after a warning", async ({ tab }) => {
  await tab.open("open.ctl", 'exercise say { express AG p; text "Always." }');
  await tab.files("Save a page for students");
  await expect(tab.dialog).toContainText("The copy still has the answers to say.");
  expect((await save(tab, "Hand it out as it is")).path).toMatch(/open\.html$/);
});

test("a preview and someone else's hand-in leave the teacher's work alone", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.command("open reach", "EF2 b");
  const progress = await tab.progress();
  await tab.files("Teacher's desk");
  await tab.click("Preview as a student");
  await tab.command("open reach");
  await expect(tab.lines).toHaveCount(1);
  await tab.command("auto");
  await tab.click("Back to the desk", "Close");
  await expect(tab.lines).toHaveCount(2);

  await tab.open("ada.json", solvedRoads("Ada"));
  await tab.choose("Mark it");
  await expect(row(tab, "Ada")).toHaveText("Ada1001");
  await tab.click("Close");
  expect(await tab.progress()).toEqual(progress);
});

test("each student's sheet and key can be printed", async ({ tab }) => {
  put("gradebook.csv", GRADEBOOK);
  await tab.open("roads.ctl", `variants states\n${ROADS}`);
  await tab.files("Teacher's desk");
  await tab.click("Hand out");
  await tab.pick("Add a roster", "gradebook.csv");
  await expect(tab.page.getByLabel("One for each student")).toBeChecked();
  await tab.choose("Answer key");
  await expect(paper(tab).getByRole("heading", { level: 1 })).toHaveCount(3);
  await expect(paper(tab)).toHaveCSS("max-width", "832px");
  put("roads.ctl", `variants states\n${ROADS}`);
  expect((await save(tab, "Download")).text).toEqual(
    native(["worksheet", "roads.ctl", "--roster", "gradebook.csv", "--solutions", "--format", "html"]),
  );
});

test("an unpacked download is marked, and a damaged one is refused", async ({ tab }) => {
  put("in/Ada L_7301_assignsubmission_file/h.json", solvedRoads("Ada"));
  put("in/Bo Ek_7302_assignsubmission_file/roads.ctl", ROADS);
  put("cut.zip", zipped({ "h.json": "{}" }).subarray(0, 40));
  await tab.files("Teacher's desk");
  await tab.click("Mark");
  await tab.pick("Add files", "roads.ctl", "cut.zip");
  await expect(tab.dialog).toContainText("cut.zip: error: the zip is damaged");
  await tab.click("Close");
  await tab.pick("Add a folder", "in");
  await expect(row(tab, "Ada")).toHaveText("Ada1001");
  await expect(row(tab, "Bo Ek (7302)")).toContainText("unreadable");
  await tab.click("Remove 1 hand-in in 2 files");
  await expect(tab.dialog.getByRole("row")).toHaveCount(0);
});
