// The files that the teacher has brought to be marked. The core has read them, and forgets them if it starts again.

import type { Added } from "../../generated/protocol";
import type { Picked } from "../files";
import type { Tutor } from "../tutor";

/** A browser holds the file twice while the core reads it, and gives the core 4 GiB at most. */
const MOST_BYTES = 1 << 30;

export interface Brought extends Picked {
  taken: Added;
}

export class Tray {
  all: Brought[] = [];
  /** The core that has just these files, if one has. */
  private core: number | undefined;

  constructor(private readonly tutor: Tutor) {}

  get roster(): string | undefined {
    return this.all.flatMap(({ taken }) => ("roster" in taken ? taken.roster : []))[0];
  }

  /** Gives nothing if the file has been refused, or the reading stopped. */
  async add(picked: Picked): Promise<Brought | undefined> {
    const taken = (await this.catchUp()) && (await this.send(picked));
    if (!taken) return undefined;
    const brought = { ...picked, taken };
    if ("roster" in taken) this.all = this.all.filter((other) => !("roster" in other.taken));
    if (!("adjustments" in taken)) this.all.push(brought);
    return brought;
  }

  remove(gone: Brought[]): void {
    this.all = this.all.filter((brought) => !gone.includes(brought));
    this.core = undefined;
  }

  /** Says whether the core now has all the files. */
  async catchUp(): Promise<boolean> {
    const { core } = this.tutor;
    if (this.core === core) return true;
    await this.tutor.atTheDesk("clear");
    for (const brought of this.all) if (!(await this.send(brought))) return false;
    this.core = core;
    return true;
  }

  private async send({ name, file, isInAFolder }: Picked): Promise<Added | undefined> {
    const tooLarge = "it is larger than 1 GiB; unpack it, and give the folder";
    const contents = file.size > MOST_BYTES ? tooLarge : await file.arrayBuffer().catch(String);
    if (typeof contents === "string") {
      this.tutor.refuse(`${name} cannot be read: ${contents}`);
      return undefined;
    }
    const reply = await this.tutor.atTheDesk({ add: { name, is_in_a_folder: isInAFolder } }, new Uint8Array(contents));
    return reply && "added" in reply ? reply.added : undefined;
  }
}
