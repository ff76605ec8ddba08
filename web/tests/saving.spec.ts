import { readFileSync } from "node:fs";
import { chromium, expect } from "@playwright/test";
import { chromiumOptions } from "../scripts/browser.js";
import { project, ROADS, Tab, test } from "./tab";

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
    // On a slow machine a tab would lose its turn.
    await each.page.evaluate(() => (AbortSignal.timeout = () => new AbortController().signal));
    await each.open(`${index}.ctl`, `model m { s {p} -> s } exercise e { prove s |- ${"AX ".repeat(20 + index)}p }`);
    await each.press(...Array<string>(20).fill("1"));
  };
  await Promise.all(tabs.map(work));
  await tab.command("list");
  expect((await tab.progress())["profile.json"]).toContain('"AX":{"right":40,');
});

async function stepWhileBusy(tab: Tab, other: Tab) {
  for (const each of [tab, other]) {
    await each.open("roads.ctl", ROADS);
    await each.command("open reach");
  }
  const [worker] = tab.page.workers();
  await tab.choose("EF2");
  await worker?.evaluate(() => {
    const post = postMessage.bind(self);
    self.postMessage = (held: unknown) => Object.assign(self, { postMessage: post, finish: () => post(held) });
  });
  await tab.state("c").click();
  await expect.poll(() => worker?.evaluate(() => "finish" in self)).toBe(true);

  await other.command("EF2 b", "EF2 d", "open written", "hint");
  await expect(tab.page.locator("body")).toHaveAttribute("data-busy", "true");
  await worker?.evaluate("finish()");
  await tab.idle();
  await tab.reload();
  await expect(tab.lines).toHaveCount(3);
  await tab.command("other");
  await expect(tab.lines.nth(1)).toHaveAccessibleName(/^c /);
}

test("a busy tab holds up no other, and its step joins what was saved meanwhile", async ({ tab, newTab }) => {
  await stepWhileBusy(tab, await newTab());
});

test("nor does it overwrite anything where a failed request leaves its transaction standing", async ({
  tab,
  newTab,
}) => {
  // Firefox does that after an early commit.
  await tab.page.evaluate(`{
    const add = IDBObjectStore.prototype.add;
    IDBTransaction.prototype.commit = () => {};
    IDBObjectStore.prototype.add = function (...all) {
      return Object.assign(add.apply(this, all), { onerror: (event) => (event.preventDefault(), event.stopPropagation()) });
    };
  }`);
  await stepWhileBusy(tab, await newTab());
});

test("saves that later ones have replaced take no room", async ({ tab }) => {
  await tab.command("open first-proof", "and", "edit");
  for (let version = 0; version < 12; version++) await tab.write(`version ${version}`);
  const kept = await tab.page.evaluate(`new Promise((done) => {
    indexedDB.open("ctl-tutor").onsuccess = ({ target }) => {
      const all = target.result.transaction("revisions").objectStore("revisions").getAll();
      all.onsuccess = () => done(all.result.flatMap((each) => [...(each?.documents.values() ?? [])]).join().match(/version \\d+/g));
    };
  })`);
  expect(kept).toEqual(["version 10", "version 11"]);
});

for (const mode of ["readonly", "readwrite"]) {
  test(`a tab that is frozen in a ${mode} transaction holds up no other`, async ({ tab, newTab, context }) => {
    const other = await newTab();
    await tab.command("open first-proof");
    const session = await context.newCDPSession(tab.page);
    await session.send("Debugger.enable");
    // It stops once the code that began the transaction has run, and before any of its events.
    await tab.page.evaluate(`{
      const begin = IDBDatabase.prototype.transaction;
      IDBDatabase.prototype.transaction = function (...all) {
        const begun = begin.apply(this, all);
        if (begun.mode === "${mode}" && begun.objectStoreNames.contains("revisions")) queueMicrotask(() => { debugger; });
        return begun;
      };
    }`);
    const frozen = new Promise((paused) => session.once("Debugger.paused", paused));
    const stepping = tab.choose("and");
    await frozen;
    await other.command("open absent-atom", "and", "list");
    await session.send("Debugger.disable");
    await stepping;
    await other.reload();
    for (const name of ["first-proof", "absent-atom"]) {
      await expect(other.page.locator(`[data-name=${name}]`)).toContainText("started");
    }
  });
}

for (const scheme of ["file", "http"]) {
  test(`a browser that is killed has stored all that it showed, from ${scheme}://`, async ({ site }, info) => {
    const launch = async () => {
      const context = await chromium.launchPersistentContext(info.outputPath("profile"), chromiumOptions());
      return {
        context,
        tab: await new Tab(await context.newPage()).visit(scheme === "http" ? site.origin : undefined),
      };
    };
    const { context, tab } = await launch();
    const session = await context.browser()?.newBrowserCDPSession();
    await tab.command("open absent-atom", "edit");
    await tab.write("half a proof");
    await tab.click("Close");
    await tab.command("open first-proof", "and", "p", "p");
    const closed = context.waitForEvent("close");
    const processes = (await session?.send("SystemInfo.getProcessInfo"))?.processInfo ?? [];
    process.kill(Number(processes.find(({ type }) => type === "browser")?.id), "SIGKILL");
    await closed;

    const again = await launch();
    await expect(again.tab.page.locator("[data-name=first-proof]")).toContainText("solved at par");
    await again.tab.command("open absent-atom", "edit");
    await expect(again.tab.text).toHaveValue("half a proof");
    await again.context.close();
  });
}

test("a step is drawn only after a strict transaction has completed", async ({ tab }) => {
  await tab.command("open first-proof");
  await tab.page.evaluate(`{
    const begin = IDBDatabase.prototype.transaction;
    window.seen = [];
    IDBDatabase.prototype.transaction = function (...all) {
      const begun = begin.apply(this, all);
      const note = () => seen.push([begun.durability, document.querySelectorAll("[role=treeitem]").length]);
      if (begun.mode === "readwrite") begun.addEventListener("complete", note);
      return begun;
    };
  }`);
  await tab.choose("and");
  await expect(tab.lines).toHaveCount(3);
  expect(await tab.page.evaluate("seen")).toEqual([["strict", 1]]);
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

test("when the storage is full the page says so, and saves once there is room", async ({ newTab, site, context }) => {
  const blank = await context.newCDPSession(await context.newPage());
  await blank.send("Storage.overrideQuotaForOrigin", { origin: site.origin, quotaSize: 1 });
  const tab = await newTab(site.origin);
  await tab.command("open first-proof", "and", "edit");
  await expect(tab.page.locator(".notice")).toContainText("storage is full");
  await expect(tab.dialog.getByRole("alert")).toContainText("not storing your text");
  await tab.click("Close");
  await blank.send("Storage.overrideQuotaForOrigin", { origin: site.origin });
  await tab.choose("p");
  await expect(tab.page.locator(".notice")).toHaveCount(0);
  await tab.reload();
  await expect(tab.lines).toHaveCount(3);
});

test("if the database is deleted under a tab, the next step stores all the work again", async ({ tab }) => {
  await tab.command("open absent-atom", "and", "open first-proof");
  await tab.page.evaluate(
    () => new Promise((done) => (indexedDB.deleteDatabase("ctl-tutor").onsuccess = () => done(0))),
  );
  await tab.command("and", "list");
  await tab.reload();
  await expect(tab.page.locator("[data-standing=started][data-name]")).toHaveCount(2);
});

test("where the database never opens, the page starts and says so", async ({ context, newTab }) => {
  await context.addInitScript(`{
    const open = IDBFactory.prototype.open;
    IDBFactory.prototype.open = function (name) {
      return Object.assign(open.call(this, "another"), { addEventListener() {} });
    };
  }`);
  const tab = await newTab();
  await tab.command("open first-proof", "and");
  await expect(tab.lines).toHaveCount(3);
  await expect(tab.page.getByRole("alert")).toContainText("refuses to store");
});

test("where storage is refused the work is downloaded, and joins the work elsewhere", async ({ tab, browser }) => {
  const refusing = new Tab(await browser.newPage());
  await refusing.page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    Object.defineProperties(window, { indexedDB: { get }, localStorage: { get }, sessionStorage: { get } });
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

test("without persistent storage a copy is offered once there is work, and then not for a week", async ({ tab }) => {
  await tab.command("open first-proof");
  await expect(tab.reminder).toBeHidden();
  await tab.choose("and");
  await expect(tab.reminder).toContainText("may delete your saved work");
  const { text } = await tab.downloaded(() => tab.click("Download a copy"));
  expect(text).toContain("first-proof");
  await tab.reload();
  await tab.choose("p");
  await expect(tab.reminder).toBeHidden();
  await tab.page.clock.setFixedTime(Date.now() + 8 * 24 * 60 * 60 * 1000);
  await tab.reload();
  await expect(tab.reminder).toBeVisible();
});

test("persistent storage is asked for, and where it is granted nothing is said", async ({ newTab, site }) => {
  const tab = await newTab(site.origin);
  await tab.page.evaluate("navigator.storage.persist = async () => (window.asked = true)");
  await tab.command("open first-proof", "and");
  await tab.page.waitForFunction("window.asked");
  await tab.choose("p");
  await expect(tab.reminder).toBeHidden();
});

test.describe("what release 1.1 has in localStorage", () => {
  type Entries = Record<string, string>;
  /** Recorded from its page: after a first visit, and after another step in `absent-atom` and in `reach`. */
  const { first, later } = JSON.parse(readFileSync(project("web/tests/storage-1.1.json"), "utf8")) as Record<
    "first" | "later",
    Entries
  >;
  const plant = (tab: Tab, entries: Entries) =>
    tab.page.evaluate((all) => Object.entries(all).forEach(([key, text]) => localStorage.setItem(key, text)), entries);
  const standing = (tab: Tab, name: string) => tab.page.locator(`[data-name=${name}]`);

  test("opens whole, and stays there for its pages", async ({ tab }) => {
    const frozen = readFileSync(project("tests/fixtures/format-2/progress.json"), "utf8");
    const documents = { ...(JSON.parse(frozen) as { documents: Entries }).documents, "work/ab.damaged-1": "[" };
    const entries = Object.fromEntries(
      Object.entries(documents).map(([name, text]) => [`ctl-tutor/saved/${name}`, text]),
    );
    await plant(tab, entries);
    await tab.reload();
    expect(await tab.page.evaluate(() => Object.fromEntries(Object.entries(localStorage)))).toEqual(entries);
    await tab.page.evaluate(() => localStorage.clear());
    await tab.reload();
    // A bookmark gains what this release knows of its exercise.
    const asStored = ([name, text]: [string, string]) => [name, text.replace(/,"version":"\w+","model":"\w+"/g, "")];
    expect(Object.fromEntries(Object.entries(await tab.progress()).map(asStored))).toEqual(documents);
  });

  test("brings its drafts and its theme along", async ({ tab }) => {
    await plant(tab, first);
    await tab.reload();
    await expect(tab.page.locator("html")).toHaveAttribute("data-theme", "dark");
    await tab.files("Type a file");
    await expect(tab.text).toHaveValue("# typed in 1.1");
    await tab.click("Close");
    await tab.open("roads.ctl", ROADS);
    await tab.command("open written", "edit");
    await expect(tab.text).toHaveValue(/^a faulty proof/);
  });

  test("is merged again when its page has been used since, and only then", async ({ tab }) => {
    await plant(tab, first);
    await tab.reload();
    await tab.open("roads.ctl", ROADS);
    await tab.command("open reach", "cut 1");
    await tab.reload();
    await expect(tab.lines).toHaveCount(1);
    await tab.command("EF2 c");

    await plant(tab, later);
    await tab.reload();
    await expect(tab.lines).toHaveCount(3);
    await tab.command("other");
    await expect(tab.lines.nth(1)).toHaveAccessibleName(/^c /);
    await tab.files("Back to the course");
    await tab.command("open absent-atom");
    await expect(tab.lines.nth(1)).toHaveAccessibleName(/proved/);
  });

  test("is taken in again after a failure halfway", async ({ newTab }) => {
    const failing = await newTab();
    await failing.page.addInitScript(`{
      IDBTransaction.prototype.commit = function () {
        if (this.mode === "readwrite") this.abort();
      };
    }`);
    await plant(failing, first);
    await failing.reload();
    await expect(failing.page.getByRole("alert")).toContainText("refuses to store");
    await expect(standing(failing, "first-proof")).toContainText("solved at par");
    const shown = await failing.progress();
    await failing.page.close();

    const tab = await newTab();
    await tab.page.evaluate(() => localStorage.clear());
    await tab.reload();
    expect(await tab.progress()).toEqual(shown);
  });
});
