// Something that has to be typed.

import type { Field } from "../../generated/protocol";
import { button, fill, html, set, whenChanged } from "../dom";
import type { Send } from "../tutor";

/** For formulas and names, which no browser should correct. */
export const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

/** With these and the field's snippets, a formula can be written without a keyboard. */
const SYMBOLS = ["AX ", "EX ", "AF ", "EF ", "AG ", "EG ", "A[", "E[", " U ", "]", "!", " & ", " | ", " -> ", "(", ")"];
/** And with these a sequent, in a field of several lines. */
const SEQUENT_SYMBOLS = [" |-", "[", ",", "; "];

export function fieldPart(send: Send) {
  const input = html("textarea", { ...VERBATIM, "aria-labelledby": "asked", "aria-describedby": "advice" });
  const advice = html("div", { class: "advice", id: "advice", "aria-live": "polite" });
  const [snippets, symbols] = [html("div", { class: "snippets" }), html("div", { class: "snippets symbols" })];
  const submit = () => send({ answer: input.value.trim() });
  const row = html("div", { class: "row" }, input, button({ class: "primary" }, submit, "OK"));
  const element = html("div", { class: "field" }, row, snippets, symbols, advice);
  /** What has been typed, by the field's identity. */
  const typed = new Map<string, string>();
  let shown: Field | null = null;

  const changed = () => {
    if (shown) typed.set(shown.identity, input.value);
    if (shown?.is_live) send({ typing: input.value });
  };
  const insert = (text: string, from = input.selectionStart) => {
    input.setRangeText(text, from, input.selectionEnd, "end");
    // On a phone that would bring up the keyboard, over the symbols.
    if (!matchMedia("(pointer: coarse)").matches) input.focus();
    changed();
  };
  input.addEventListener("input", changed);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    // As in the terminal, several lines are ended by a blank one.
    const isEnd = /(^|\n) *$/.test(input.value) && input.selectionStart === input.value.length;
    if (shown?.is_multiline && !isEnd && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    submit();
  });

  const drawAdvice = whenChanged((texts: string[]) => fill(advice, ...texts.map((text) => html("p", {}, text))));
  const chip = (text: string) =>
    button({ class: "chip", "aria-label": `Insert ${text.trim()}` }, () => insert(text), text.trim());
  const erase = () => insert("", Math.max(0, Math.min(input.selectionStart, input.selectionEnd - 1)));
  const eraser = button({ class: "chip", "aria-label": "Delete" }, erase, "⌫");
  const drawSnippets = whenChanged((texts: string[]) => fill(snippets, ...texts.map(chip)));
  // Whoever presses Tab has a keyboard.
  const drawSymbols = whenChanged((texts: string[]) =>
    fill(
      symbols,
      ...[...texts.map(chip), ...(texts.length > 0 ? [eraser] : [])].map((each) => set(each, { tabindex: -1 })),
    ),
  );
  const draw = (field: Field | null) => {
    element.hidden = !field;
    if (field && field.identity !== shown?.identity) input.value = typed.get(field.identity) ?? field.text;
    shown = field;
    set(input, { rows: field?.is_multiline ? 3 : 1 });
    drawAdvice(field?.advice ?? []);
    drawSnippets(field?.snippets ?? []);
    drawSymbols(field?.snippets.length ? [...(field.is_multiline ? SEQUENT_SYMBOLS : []), ...SYMBOLS] : []);
  };
  return { element, input, insert, draw };
}
