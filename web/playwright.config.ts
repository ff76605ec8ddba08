import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/browser.js";

export default defineConfig({
  testDir: "tests",
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: { launchOptions: chromiumOptions(), viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" },
});
