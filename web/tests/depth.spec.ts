import { expect } from "@playwright/test";
import { chromiumOptions } from "../scripts/browser.js";
import { test } from "./tab";

// Optimised code takes the most stack, and a browser would otherwise turn to it only after a while.
test.use({ launchOptions: { ...chromiumOptions(), args: ["--js-flags=--no-liftoff"] } });

const SHAPES: Record<string, (depth: number) => string> = {
  operators: (depth) => `${"EX ".repeat(depth)}p`,
  brackets: (depth) => `${"(p & ".repeat(depth)}p${")".repeat(depth)}`,
  untils: (depth) => `${"E[p U ".repeat(depth)}p${"]".repeat(depth)}`,
  terms: (depth) => `${"ef(".repeat(depth)}p${")".repeat(depth)}`,
};

for (const [name, nested] of Object.entries(SHAPES)) {
  test(`${name} nest as deeply as in the terminal, and no deeper`, async ({ tab }) => {
    const file = (depth: number) => `model m { s {p} -> s } exercise e { prove s |- ${nested(depth)} }`;
    await tab.open("deep.ctl", file(499));
    await tab.command("hint", "auto");
    await expect(tab.page.getByRole("tree")).toHaveAccessibleName("Proof complete");
    await tab.downloaded(() => tab.command("export deep.tex"));
    await tab.open("deeper.ctl", file(100_000));
    await expect(tab.dialog).toContainText("500");
    await expect(tab.page.locator(".notice")).toHaveCount(0);
  });
}
