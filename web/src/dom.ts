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
