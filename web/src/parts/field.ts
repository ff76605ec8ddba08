// Something that has to be typed. Until it has been taken as an answer, the text is kept as a note.

import type { Caret, Field, View } from "../../generated/protocol";
import { button, fill, html, set, whenChanged } from "../dom";
import { A_MONTH, digest, TAB } from "../storage/notes";
import type { Tutor } from "../tutor";

/** For formulas and names, which no browser should correct. */
export const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

/** With these and the field's snippets, a formula can be written without a keyboard. */
const SYMBOLS = ["AX ", "EX ", "AF ", "EF ", "AG ", "EG ", "A[", "E[", " U ", "]", "!", " & ", " | ", " -> ", "(", ")"];
/** And with these a sequent, in a field of several lines. */
const SEQUENT_SYMBOLS = [" |-", "[", ",", "; ", " by "];

/**
 * The core itself saves a formula whenever it can be read. A note of the rest must not come back over a later answer,
 * such as one that was imported, so it serves only the tab's own reload.
 */
const isSavedByTheCore = (field: Field) => field.is_live && !field.is_multiline;

const indentation = (line: string) => /^ */.exec(line)?.[0] ?? "";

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
  /** The one faulty line of a refused text, and that text. */
  let faulty: { line: number; text: string } | undefined;

  const keep = () => void (input.value ? notes.keep(note, input.value, A_MONTH) : notes.drop(note));
  const changed = () => {
    isUntouched = false;
    keep();
    if (shown?.is_live || shown?.is_refused) tutor.send({ typing: input.value });
  };
  const answer = async () => {
    const [identity, typed] = [shown?.identity, input.value];
    faulty = undefined;
    void notes.drop(note);
    await tutor.ask({ command: { answer: typed.trim() } });
    // If the field still stands, the answer may want correcting.
    if (!shown || shown.identity !== identity) return;
    keep();
    if (shown.is_refused) focus();
    // Keys that came before the refusal have begun to correct it.
    if (input.value !== typed) changed();
    else if (shown.caret) pointAt(shown.caret, shown.is_multiline);
  };
  /** Several lines keep a blank one under them, to add to. */
  const pointAt = ({ line, column, is_only_fault }: Caret, isMultiline: boolean) => {
    input.value = input.value.trim() + (isMultiline ? "\n" : "");
    const lines = input.value.split("\n");
    const at = [
      ...lines.slice(0, line),
      Array.from(lines[line] ?? "")
        .slice(0, column)
        .join(""),
    ].join("\n").length;
    input.setSelectionRange(at, at);
    faulty = is_only_fault ? { line, text: input.value } : undefined;
  };
  const focus = () => {
    // On a phone that would bring up the keyboard, over the symbols.
    if (!matchMedia("(pointer: coarse)").matches) input.focus();
  };
  const restore = async (identity: string) => {
    const text = await notes.recall(note);
    if (text === undefined || text === input.value || shown?.identity !== identity || !isUntouched) return;
    input.value = text;
    changed();
  };
  const insert = (text: string, from = input.selectionStart) => {
    input.setRangeText(text, from, input.selectionEnd, "end");
    focus();
    changed();
  };
  input.addEventListener("input", changed);
  /** In the margin, goes back to the level of a line above. False if the cursor is elsewhere. */
  const goOut = () => {
    const lines = input.value.slice(0, input.selectionStart).split("\n");
    const margin = lines.pop() ?? "";
    const outer = lines.map(indentation).findLast((each) => each.length < margin.length);
    if (outer === undefined || margin !== indentation(margin) || input.selectionStart < input.selectionEnd)
      return false;
    insert(outer, input.selectionStart - margin.length);
    return true;
  };
  input.addEventListener("keydown", (event) => {
    if (event.key === "Backspace" && goOut()) event.preventDefault();
    if (event.key !== "Enter" || event.isComposing) return;
    // As in the terminal, several lines are ended by a blank one, or by a correction.
    const lines = input.value.split("\n");
    const line = input.value.slice(0, input.selectionStart).split("\n").length - 1;
    const isCorrected = line === faulty?.line && input.value !== faulty.text;
    const isEnd = isCorrected || (line === lines.length - 1 && lines[line]?.trim() === "");
    if (shown?.is_long && !isEnd && lines[line]?.trim() !== "" && !event.ctrlKey && !event.metaKey) {
      // A new line under this one, with the same indentation.
      const end = lines.slice(0, line + 1).join("\n").length;
      input.setSelectionRange(end, end);
      insert(`\n${indentation(lines[line] ?? "")}`);
      event.preventDefault();
      return;
    }
    const goesOn = !shown?.is_long && shown?.is_multiline && !isEnd && !event.ctrlKey && !event.metaKey;
    if (event.shiftKey && shown?.is_multiline) return;
    if (goesOn && line === lines.length - 1) input.setSelectionRange(input.value.length, input.value.length);
    else {
      event.preventDefault();
      // The cursor may stand in the middle of a premise, which must not be broken in two.
      const next = lines.slice(0, line + 2).join("\n").length;
      if (goesOn) input.setSelectionRange(next, next);
      else submit();
    }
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
      [input.value, note, isUntouched, faulty] = [field.text, noteFor(tutor.place, view, field), true, undefined];
      void restore(field.identity);
    }
    shown = field;
    set(input, {
      rows: field?.is_long ? 9 : field?.is_multiline ? 3 : 1,
      wrap: field?.is_long && "off",
      class: field?.is_long && "long",
    });
    drawAdvice(field?.advice ?? []);
    drawSnippets(field?.snippets ?? []);
    drawSymbols(
      field?.snippets.length && !field.is_list ? [...(field.is_multiline ? SEQUENT_SYMBOLS : []), ...SYMBOLS] : [],
    );
  };
  return { element, input, insert, draw };
}
