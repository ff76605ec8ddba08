// A tab with the tutor in it, worked as a student would. Every test also fails on a request or an error in the page.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";
import { PAGE } from "../scripts/browser.js";

export const project = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs the terminal's tutor, with a home of the test's own. */
export function native(words: string[], input = ""): string {
  const env = { ...process.env, CTL_TUTOR_HOME: base.info().outputPath("home") };
  const binary = process.env.CTL_TUTOR ?? project("target/debug/ctl-tutor");
  return execFileSync(binary, words, { input, env, cwd: base.info().outputPath(), encoding: "utf8", stdio: "pipe" });
}

export class Tab {
  constructor(readonly page: Page) {}

  get message() {
    return this.page.locator(".message");
  }

  get lines() {
    return this.page.getByRole("treeitem");
  }

  get dialog() {
    return this.page.locator("dialog[open]").last();
  }

  state(name: string) {
    return this.page.locator(`.model [data-state][aria-label^="${name} {"]`);
  }

  async idle() {
    await this.page.locator("body[data-busy=false] main").waitFor();
  }

  async visit(address = PAGE) {
    await this.page.goto(address);
    await this.idle();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.idle();
  }

  /** Clicks the choices with these labels, in the menu or in a dialog. */
  async choose(...labels: string[]) {
    for (const label of labels) {
      await this.page.locator(`.choice[data-label="${label}"]`).last().click();
      await this.idle();
    }
  }

  async click(...names: string[]) {
    for (const name of names) {
      await this.page.getByRole("button", { name, exact: true }).last().click();
      await this.idle();
    }
  }

  async clickStates(...names: string[]) {
    for (const name of names) {
      await this.state(name).click();
      await this.idle();
    }
  }

  async clickExercise(name: string) {
    await this.page.locator(`.entry[data-name="${name}"]`).click();
    await this.idle();
  }

  async press(...keys: string[]) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.idle();
    }
  }

  async command(...lines: string[]) {
    for (const line of lines) {
      // A phone does not show this button.
      await this.page.locator("footer .for-keys").dispatchEvent("click");
      await this.dialog.getByLabel("Command", { exact: true }).fill(line);
      await this.press("Enter");
    }
  }

  async files(label: string) {
    await this.click("Files");
    await this.choose(label);
  }

  async open(name: string, contents: string | Buffer = readFileSync(project(name))) {
    const file = { name: name.replace(/.*\//, ""), mimeType: "text/plain", buffer: Buffer.from(contents) };
    await this.page.locator("input[type=file]").setInputFiles(file);
    await this.idle();
  }

  /** Saves what `action` downloads in the test's folder, under the name that the page gives it. */
  async downloaded(action: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const path = base.info().outputPath("downloads", download.suggestedFilename());
    await download.saveAs(path);
    return { path, text: readFileSync(path, "utf8") };
  }
}

export const test = base.extend<{ tab: Tab; newTab: (address?: string) => Promise<Tab> }>({
  async newTab({ context }, use) {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (!request.isNavigationRequest() && !request.url().startsWith("blob:")) faults.push(request.url());
    });
    await use(async (address) => new Tab(await context.newPage()).visit(address));
    expect(faults).toEqual([]);
  },
  tab: async ({ newTab }, use) => use(await newTab()),
});

export const ROADS = `title "Roads"
model roads {
  a {}  -> b, c
  b {}  -> a, d
  c {}  -> c
  d {p} -> d
}
exercise reach { prove a |- EF p }
exercise stuck { decide a |- AF p }
exercise written { prove b |- EX p; entry write }
`;
