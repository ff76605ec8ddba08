import { expect } from "@playwright/test";
import { ROADS, Tab, test } from "./tab";

test("a reload comes back to the same file, exercise and step", async ({ tab }) => {
  await tab.open("roads.ctl", ROADS);
  await tab.command("open reach", "EF2 b");
  await tab.reload();
  await expect(tab.lines.nth(1)).toHaveAccessibleName("b ⊢[a] EF p open");
  await tab.files("Back to the course");
  await tab.reload();
  await expect(tab.page.getByRole("heading", { level: 1 })).toHaveText("The CTL course");
});

test("two tabs keep each other's proofs of one exercise", async ({ tab, newTab }) => {
  const other = await newTab();
  for (const each of [tab, other]) {
    await each.open("roads.ctl", ROADS);
    await each.command("open reach");
  }
  await tab.command("EF2 b", "EF2 d");
  await other.command("EF2 c");
  await expect(other.message).toContainText("Both are kept");
  await tab.reload();
  await expect(tab.lines).toHaveCount(3);
  await tab.command("other");
  await expect(tab.lines.nth(1)).toHaveAccessibleName(/^c /);
});

test("two tabs that step at the same time lose no count in the record that they share", async ({ tab, newTab }) => {
  const tabs = [tab, await newTab()];
  const work = async (each: Tab, index: number) => {
    await each.open(`${index}.ctl`, `model m { s {p} -> s } exercise e { prove s |- ${"AX ".repeat(20 + index)}p }`);
    await each.press(...Array<string>(20).fill("1"));
  };
  await Promise.all(tabs.map(work));
  await tab.command("list");
  const profile = await tab.page.evaluate(() => localStorage.getItem("ctl-tutor/saved/profile.json"));
  expect(profile).toContain('"AX":{"right":40,');
});

test("a crash of the core loses no step", async ({ tab }) => {
  await tab.command("open first-proof", "and", "p");
  await tab.page.workers()[0]?.evaluate(() => {
    TextDecoder.prototype.decode = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await tab.command("hint");
  await expect(tab.page.getByRole("alert")).toContainText("has started again");
  await tab.choose("p");
  await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
});

test("when the storage is full the page says so, and saves once there is room", async ({ tab }) => {
  await tab.command("open first-proof");
  await tab.page.evaluate(() => {
    for (let size = 1 << 23, key = 0; size > 0; key++) {
      try {
        localStorage.setItem(`filler${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await tab.choose("and");
  await expect(tab.page.getByRole("alert")).toContainText("storage is full");
  await tab.page.evaluate(() => {
    for (const key of Object.keys(localStorage)) if (key.startsWith("filler")) localStorage.removeItem(key);
  });
  await tab.choose("p");
  await expect(tab.page.locator(".notice")).toHaveCount(0);
  await tab.reload();
  await expect(tab.lines).toHaveCount(3);
});

test("where storage is refused the work is downloaded, and joins the work elsewhere", async ({ tab, browser }) => {
  const refusing = new Tab(await browser.newPage());
  await refusing.page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await refusing.visit();
  await expect(refusing.page.getByRole("alert")).toContainText("refuses to store");
  await refusing.command("open first-proof", "and", "p", "p");
  const { text } = await refusing.downloaded(() => refusing.click("Download my work"));
  await refusing.page.close();

  await tab.command("open absent-atom", "and", "list");
  await tab.open("progress.json", text);
  await expect(tab.page.getByRole("alert")).toContainText("Imported the work on 1 exercise.");
  await expect(tab.page.locator("[data-name=first-proof]")).toContainText("solved at par");
  await expect(tab.page.locator("[data-name=absent-atom]")).toContainText("started");
});
