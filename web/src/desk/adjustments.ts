// The teacher's adjustments. Those of an earlier sitting or file are only ever offered: neither a title nor a name says
// for sure that they are for the same work.

import type { Adjustment } from "../../generated/protocol";
import { FOR_GOOD, type Notes } from "../storage/notes";

const SETS_KEPT = 50;

export interface AdjustmentSet {
  /** When the first was made, which tells it from the others. */
  time: number;
  name: string;
  title: string | null;
  all: Adjustment[];
}

export class Adjustments {
  private set: AdjustmentSet = { time: 0, name: "", title: null, all: [] };
  private stored: Promise<void> = Promise.resolve();

  constructor(private readonly notes: Notes) {}

  get all(): Adjustment[] {
    return this.set.all;
  }

  /** The file has this name and title now. */
  follow(name: string, title: string | null): void {
    this.set = { ...this.set, name, title };
  }

  /** They stay stored. */
  putAway(): void {
    this.set = { ...this.set, time: 0, all: [] };
  }

  keep(all: Adjustment[]): void {
    const set = (this.set = { ...this.set, time: this.set.time || Date.now(), all });
    this.stored = this.stored.then(async () => {
      const sets = [set, ...(await this.sets()).filter(({ time }) => time !== set.time)].filter(
        (it) => it.all.length > 0,
      );
      await this.notes.keep("adjustments", JSON.stringify(sets.slice(0, SETS_KEPT)), FOR_GOOD);
    });
  }

  /** They take the place of those for the same student and exercise. `time` is that of the set that they are. */
  add(more: Adjustment[], time = 0): void {
    const isReplaced = (old: Adjustment) =>
      more.some(({ student, exercise }) => student === old.student && exercise === old.exercise);
    this.set.time ||= time;
    if (more.length > 0) this.keep([...this.all.filter((old) => !isReplaced(old)), ...more]);
  }

  /** The latest few that were made for a file of this name or title. */
  async offered(): Promise<AdjustmentSet[]> {
    await this.stored;
    const { time, name, title } = this.set;
    return (await this.sets())
      .filter((it) => it.time !== time && (it.name === name || (title !== null && it.title === title)))
      .slice(0, 3);
  }

  private async sets(): Promise<AdjustmentSet[]> {
    return JSON.parse((await this.notes.recall("adjustments")) ?? "[]") as AdjustmentSet[];
  }
}
