// Builds elements. Strings only ever become text nodes and attribute values, so no text can turn into markup.

type Attributes = Record<string, string | number | false | null | undefined>;
export type Child = Node | string | false | null | undefined;

const isThere = (child: Child): child is Node | string => Boolean(child);

/** Sets attributes, and removes those without a value. */
export function set<E extends Element>(element: E, attributes: Attributes): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === null || value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
  return element;
}

export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...children.filter(isThere));
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return fill(set(document.createElement(tag), attributes), ...children);
}

export function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return fill(set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), ...children);
}

export function button(attributes: Attributes, action: () => void, ...children: Child[]) {
  const element = html("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", action);
  return element;
}

/** The names of the classes that apply. */
export function classes(applies: Record<string, boolean | null | undefined>): string {
  return Object.keys(applies)
    .filter((name) => applies[name])
    .join(" ");
}

/** Calls `draw` only for a value that differs from the last, so that focus and scrolling outlast other changes. */
export function whenChanged<T>(draw: (value: T) => void): (value: T) => void {
  let last: string | undefined;
  return (value) => {
    const now = JSON.stringify(value);
    if (now !== last) draw(value);
    last = now;
  };
}

/** Moves the focus along `stops`, and round at their ends. */
export function moveFocus(stops: (HTMLElement | SVGElement)[], by: number): void {
  const at = stops.findIndex((stop) => stop === document.activeElement);
  stops.at(at < 0 ? Math.min(by, 0) % stops.length : (at + by) % stops.length)?.focus();
}

/** Strokes on a grid of 20 by 20. */
const STROKES = {
  turnstile: "M6 4v12M6 10h9",
  files: "M2.5 5.5a1 1 0 0 1 1-1h4l2 2h7a1 1 0 0 1 1 1v7a1 1 0 0 1-1 1h-13a1 1 0 0 1-1-1z",
  theme: "M10 3a7 7 0 1 0 7 8 5.5 5.5 0 0 1-7-8z",
  close: "M5 5l10 10M15 5L5 15",
  fit: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  table: "M3 4.5h14v11H3zM3 8.5h14M8 4.5v11",
  enlarge: "M11.5 3.5h5v5M16.5 3.5l-5 5M8.5 16.5h-5v-5M3.5 16.5l5-5",
  left: "M12 5l-5 5 5 5",
  right: "M8 5l5 5-5 5",
};

type Icon = keyof typeof STROKES;

export function icon(name: Icon): SVGElement {
  return svg("svg", { class: "icon", viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: STROKES[name] }));
}

export function iconButton(name: Icon, label: string, action: () => void): HTMLButtonElement {
  return button({ class: "quiet square", "aria-label": label, title: label }, action, icon(name));
}
