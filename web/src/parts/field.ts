// Something that has to be typed. Until it has been taken as an answer, the text is kept as a note.

import type { Field, View } from "../../generated/protocol";
import { button, fill, html, set, whenChanged } from "../dom";
import { A_MONTH, digest, TAB } from "../storage/notes";
import type { Tutor } from "../tutor";

/** For formulas and names, which no browser should correct. */
export const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

/** With these and the field's snippets, a formula can be written without a keyboard. */
const SYMBOLS = ["AX ", "EX ", "AF ", "EF ", "AG ", "EG ", "A[", "E[", " U ", "]", "!", " & ", " | ", " -> ", "(", ")"];
/** And with these a sequent, in a field of several lines. */
const SEQUENT_SYMBOLS = [" |-", "[", ",", "; "];

/**
 * The core itself saves a formula whenever it can be read. A note of the rest must not come back over a later answer,
 * such as one that was imported, so it serves only the tab's own reload.
 */
const isSavedByTheCore = (field: Field) => field.is_live && !field.is_multiline;

/** A field's identity lasts only for one visit to a scene, so its note is named by all that says what is asked. */
function noteFor(place: string, { header, menu, tree }: View, field: Field): string {
  const asked = [place, header.title, header.announcement, menu.title, tree?.written_out];
  return `field/${digest(JSON.stringify([...asked, isSavedByTheCore(field) ? TAB : field.text]))}`;
}

export function fieldPart(tutor: Tutor) {
  const { notes } = tutor;
  const input = html("textarea", { ...VERBATIM, "aria-labelledby": "asked", "aria-describedby": "advice" });
  const advice = html("div", { class: "advice", id: "advice", "aria-live": "polite" });
  const [snippets, symbols] = [html("div", { class: "snippets" }), html("div", { class: "snippets symbols" })];
  const submit = () => void answer();
  const row = html("div", { class: "row" }, input, button({ class: "primary" }, submit, "OK"));
  const element = html("div", { class: "field" }, row, snippets, symbols, advice);
  let shown: Field | null = null;
  let note = "";
  let isUntouched = true;

  const keep = () => void (input.value ? notes.keep(note, input.value, A_MONTH) : notes.drop(note));
  const changed = () => {
    isUntouched = false;
    keep();
    if (shown?.is_live) tutor.send({ typing: input.value });
  };
  const answer = async () => {
    const identity = shown?.identity;
    void notes.drop(note);
    await tutor.ask({ command: { answer: input.value.trim() } });
    // The field still stands, so the answer may want correcting.
    if (shown?.identity === identity) keep();
  };
  const restore = async (identity: string) => {
    const text = await notes.recall(note);
    if (text === undefined || text === input.value || shown?.identity !== identity || !isUntouched) return;
    input.value = text;
    changed();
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
  const draw = (view: View) => {
    const { field } = view;
    element.hidden = !field;
    if (shown && field?.identity !== shown.identity && isSavedByTheCore(shown)) void notes.drop(note);
    if (field && field.identity !== shown?.identity) {
      [input.value, note, isUntouched] = [field.text, noteFor(tutor.place, view, field), true];
      void restore(field.identity);
    }
    shown = field;
    set(input, { rows: field?.is_multiline ? 3 : 1 });
    drawAdvice(field?.advice ?? []);
    drawSnippets(field?.snippets ?? []);
    drawSymbols(field?.snippets.length ? [...(field.is_multiline ? SEQUENT_SYMBOLS : []), ...SYMBOLS] : []);
  };
  return { element, input, insert, draw };
}
