// Makes a platform's download for the tests and the benchmark.

import { zipSync } from "fflate";

/** @param {Record<string, string>} files */
export const zipped = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));
