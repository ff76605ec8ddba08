// A tab with the tutor in it, worked as a student would. Every test also fails on a request or an error in the page.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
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

  get reminder() {
    return this.page.getByRole("complementary", { name: "Keeping your work" });
  }

  /** The text area of the dialog, or else of the field. */
  get text() {
    return this.page.locator("textarea:visible").last();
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

  /** Clicks a button that asks for files, and gives it these from the test's folder. */
  async pick(button: string, ...names: string[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button)]);
    await chooser.setFiles(names.map((name) => base.info().outputPath(name)));
  }

  /** Types into the dialog or the field, and waits until that is stored. */
  async write(text: string) {
    await this.text.fill(text);
    await this.idle();
  }

  /** The documents of saved work. */
  async progress() {
    const { text } = await this.downloaded(() => this.files("Export progress"));
    return (JSON.parse(text) as { documents: Record<string, string> }).documents;
  }

  /** Saves what `action` downloads in the test's folder, under the name that the page gives it. */
  async downloaded(action: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const path = base.info().outputPath("downloads", download.suggestedFilename());
    await download.saveAs(path);
    return { path, text: readFileSync(path, "utf8") };
  }
}

/** A static host of the test's own, which has `page` at every path. */
interface Site {
  origin: string;
  page: string;
  asked: (string | undefined)[];
}

export const test = base.extend<{ tab: Tab; newTab: (address?: string) => Promise<Tab>; site: Site }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for the fixtures that this one needs.
  async site({}, use) {
    const site: Site = { origin: "", page: readFileSync(new URL(PAGE), "utf8"), asked: [] };
    const server = createServer((request, response) => {
      site.asked.push(request.url);
      response.writeHead(200, { "content-type": "text/html" }).end(site.page);
    });
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    site.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    await use(site);
    server.closeAllConnections();
    server.close();
  },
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

export const SIZES = [
  { name: "phone", viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
  { name: "laptop", viewport: { width: 1366, height: 768 } },
  { name: "projector", viewport: { width: 1920, height: 1080 } },
];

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
