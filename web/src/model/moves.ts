// Where the student has put the states of each model. It outlasts the scene, and a reload.

import type { Geometry } from "../../generated/protocol";
import { A_MONTH, type Notes } from "../storage/notes";
import type { Point } from "./plane";

type Node = Geometry["nodes"][number];

/** By name, since the editor can change the order of the states. */
const nameOf = (node: Node) => node.name.join("");

export class Moves {
  private readonly models = new Map<string, Map<string, Point>>();

  constructor(
    private readonly notes: Notes,
    /** Called when moves from an earlier visit have arrived. */
    private readonly recalled: () => void,
  ) {}

  of(geometry: Geometry): (Point | undefined)[] {
    const places = this.placesOf(geometry);
    return geometry.nodes.map((node) => places.get(nameOf(node)));
  }

  put(geometry: Geometry, state: number, at: Point): void {
    const node = geometry.nodes[state];
    if (node) this.placesOf(geometry).set(nameOf(node), at);
    void this.notes.keep(`moves/${geometry.identity}`, JSON.stringify([...this.placesOf(geometry)]), A_MONTH);
  }

  forget(geometry: Geometry): void {
    this.placesOf(geometry).clear();
    void this.notes.drop(`moves/${geometry.identity}`);
  }

  private placesOf({ identity }: Geometry): Map<string, Point> {
    const known = this.models.get(identity);
    if (known) return known;
    const places = new Map<string, Point>();
    this.models.set(identity, places);
    void this.notes.recall(`moves/${identity}`).then((text) => {
      if (!text || places.size > 0) return;
      for (const [name, at] of JSON.parse(text) as [string, Point][]) places.set(name, at);
      this.recalled();
    });
    return places;
  }
}
