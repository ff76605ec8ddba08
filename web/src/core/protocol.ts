// What the page and the core say to each other. src/ui/browser/protocol.rs is the other side.

import type { Block, Command, Display, Effect, Geometry, TreeCommand, View } from "./view";

export type Changes = Record<string, string | null>;
export type Whereabouts = "list" | "practice" | { exercise: string };

export type Call =
  | { start: { name: string | null; whereabouts: Whereabouts } }
  | { command: Command }
  | { take: string }
  | { check: string }
  | { publish: string }
  | "export-progress"
  | "manual";

export interface Request {
  now: number;
  changes: Changes;
  call: Call;
}

export interface Answer {
  outcome: Outcome;
  frame: Frame | null;
  changes: Changes;
  downloads: TextFile[];
}

export type Outcome =
  | { effects: Effect[] }
  | { opened: TextFile | null }
  | { imported: string }
  | { refused: string }
  | { problems: Problem[] }
  | { published: TextFile }
  | { manual: Manual };

export interface Frame {
  view: View;
  geometry: Geometry | null;
  whereabouts: Whereabouts;
}

export interface TextFile {
  name: string;
  text: string;
}

export interface Problem {
  is_error: boolean;
  place: [number, number] | null;
  text: string;
}

export interface Manual {
  keys: Binding[];
  commands: Block;
}

/** A row of the table of keys in src/ui/keys.rs. */
export interface Binding {
  name: string;
  keys: [Key, Intent][];
  help: string;
  modes: string[];
}

export type Key = string | { char: string } | { ctrl: string };

export type Intent =
  | string
  | { use: string }
  | { tree: TreeCommand }
  | { show: Display }
  | { move: number }
  | { turn: number }
  | { sideways: number }
  | { "scroll-model": number }
  | { insert: number };

export type ToWorker = { module: WebAssembly.Module } | { request: string; bytes: Uint8Array };
export type FromWorker = { answer: string } | { crash: string };
