// Puts the core, the scripts, the styles and the fonts into one HTML file.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundle(entry, define = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome123", "firefox120", "safari17.5"],
    loader: { ".woff2": "base64" },
    define,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** @param {string} text */
const allowed = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const style = bundle("src/styles/page.css");
const script = bundle("src/main.ts", { WORKER_SOURCE: JSON.stringify(bundle("src/core/worker.ts")) });
const policy = [
  "default-src 'none'",
  `script-src ${allowed(script)} 'wasm-unsafe-eval'`,
  // The second is that of the worksheets and the feedback, which the desk shows.
  `style-src ${allowed(style)} ${allowed("\n" + readFileSync("../assets/templates/page.css", "utf8"))}`,
  "worker-src blob:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** @type {Record<string, string>} */
const parts = {
  policy,
  style,
  script,
  core: gzipSync(readFileSync("generated/core_bg.wasm"), { level: 9 }).toString("base64"),
  licences: [
    readFileSync("../LICENSE", "utf8"),
    ...["katex", "idb", "@noble/hashes"].map(
      (name) => `${name}:\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`,
    ),
  ].join("\n"),
};
const fill = (/** @type {string} */ _, /** @type {string} */ name) => parts[name] ?? "";
const page = readFileSync("src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, fill);

mkdirSync("../dist", { recursive: true });
writeFileSync("../dist/ctl-tutor.html", page);
console.log(`dist/ctl-tutor.html: ${Buffer.byteLength(page).toLocaleString("en")} bytes`);
