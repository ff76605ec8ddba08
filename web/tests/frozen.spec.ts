import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { PAGE } from "../scripts/browser.js";
import { test } from "./tab";

test("a link that release 1.1 made still opens its file", async ({ newTab }) => {
  const fragment = readFileSync(new URL("../../tests/fixtures/format-2/link.txt", import.meta.url), "utf8").trim();
  const tab = await newTab(PAGE + fragment);
  await expect(tab.page.getByRole("heading", { level: 1 })).toHaveText("Kettle");
});
