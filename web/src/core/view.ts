// The view as the core sends it. src/app/view.rs and src/app/view_json/ say what each part means.

/** The commands that the page makes or looks for. Those in a view are sent back as they came. */
export type Command =
  | "list"
  | "check"
  | "quit"
  | { typed: string }
  | { answer: string }
  | { typing: string }
  | { edited: string }
  | { point: number }
  | { model: { "toggle-arrow": [number, number] } }
  | { tree: TreeCommand }
  | { "hand-in": string }
  | { show: Display }
  | { set: [string, boolean] | null };

export type TreeCommand = "fold" | { select: number } | { move: number };

export type Send = (command: Command) => void;
export type Display = "help" | "model" | "table" | "outline" | "tree" | "message";

export type Effect =
  "announce" | "quit" | { narrate: string[] } | { read: Page } | { show: Display } | { edit: string };

export interface View {
  scene: string;
  header: Header;
  brief: string;
  page: Page | null;
  list: Entry[];
  tree: Tree | null;
  question: Page | null;
  model: Diagram | null;
  menu: Menu;
  field: Field | null;
  message: Remark[];
  coaching: string | null;
  more: Choice[];
  offers: Offer[];
}

export interface Header {
  context: string;
  title: string;
  position: string;
  trouble: string | null;
  announcement: string;
}

export type Span =
  | { name: string }
  | { operator: string }
  | { plain: string }
  | { raised: string }
  | { lowered: string }
  | { tag: Span[] };

export interface Figure {
  name: string;
  premises: Span[][];
  condition: Span[];
  conclusion: Span[];
  in_a_line: string;
}

export interface Page {
  title: string;
  blocks: Block[];
}

export type Block =
  | { paragraph: string }
  | { items: string[] }
  | { verbatim: string[] }
  | { table: { headings: string[]; rows: string[][] } }
  | { figures: Figure[] };

export interface Entry {
  item: [number, string] | null;
  title: string;
  is_titled: boolean;
  standing: "untouched" | "started" | "solved-with-help" | "solved" | "starred";
  status: string;
  note: string;
  command: Command;
}

export interface Tree {
  title: string;
  progress: string[];
  is_finished: boolean;
  selected: number;
  written_out: string;
  lines: Line[];
}

export interface Line {
  at: number;
  level: number;
  sequent: Span[];
  state: number | null;
  tag: number[];
  over: { rule: string } | { note: string } | "nothing";
  status: "proved" | "open" | "hopeless" | "gap";
}

export interface Diagram {
  states: State[];
  state_count: number;
  current: number | null;
  path: number[];
  is_about_all: boolean;
  is_guess: boolean;
  editing: object | null;
}

export interface State {
  at: number;
  name: string;
  labels: string[];
  successors: [number, string][];
  is_cut_short: boolean;
  is_in_tag: boolean;
  satisfies: boolean | null;
}

export type Point = [number, number];

export interface Geometry {
  size: Point;
  radius: Point;
  leading: number;
  nodes: { at: Point; name: string[]; labels: string[] }[];
  edges: Edge[];
  start: [Point, Point] | null;
}

export interface Edge {
  from: number;
  to: number;
  curve: [Point, Point, Point, Point];
  two_way: boolean;
}

export interface Menu {
  identity: string;
  title: string;
  choices: Choice[];
  start: "top" | { choice: number } | { entry: number };
  is_grid: boolean;
}

export interface Choice {
  label: string;
  detail: string;
  note: string;
  digit: number | null;
  command: Command;
  state: number | null;
  figure: Figure | null;
  switch: [string, boolean] | null;
}

export interface Field {
  identity: string;
  text: string;
  is_multiline: boolean;
  is_live: boolean;
  advice: string[];
  snippets: string[];
}

export interface Remark {
  tone: "neutral" | "success" | "refusal" | "warning" | "hint";
  title: string | null;
  text: string;
}

export interface Offer {
  control: string;
  word: string | null;
  command: Command;
}
