// The faces that formulas are set in: KaTeX's cut of Computer Modern.

import italic from "katex/dist/fonts/KaTeX_Main-Italic.woff2";
import roman from "katex/dist/fonts/KaTeX_Main-Regular.woff2";
import greek from "katex/dist/fonts/KaTeX_Math-Italic.woff2";
import { fromBase64 } from "./files/bytes";

/** They have to be there before the first tree is measured. Where fonts are blocked, the system's own will do. */
export async function loadFonts(): Promise<void> {
  const faces = [
    new FontFace("Formula", fromBase64(roman)),
    new FontFace("Formula", fromBase64(italic), { style: "italic" }),
    // Digits and arrows stand upright, in a name too.
    new FontFace("Formula", fromBase64(roman), { style: "italic", unicodeRange: "U+30-39, U+2192" }),
    new FontFace("Formula Greek", fromBase64(greek), { unicodeRange: "U+3B1-3C9" }),
  ];
  for (const face of faces) document.fonts.add(face);
  await Promise.allSettled(faces.map((face) => face.load()));
}
