// Fits the core's arrangement to a room: the gaps give way first, then the text, but never below what can be read.

import type { Geometry } from "../../generated/protocol";
import { type Arrow, arrows, LOOP_HEIGHT } from "./arrows";
import { around, type Box, corners, eachAxis, plus, type Point } from "./plane";

/** No text is smaller, in pixels. */
export const LEAST_EM = 12;
/** Above this size, air between the states helps more than larger text. */
const EASY_EM = 14;
/** Between neighbours at the least, and what is added where there is room. */
const [GAP, AIR]: [Point, Point] = [
  [2.2, 1.9],
  [3, 2.4],
];
/** The same least gap for a state that the student has moved. */
export const MOVED_GAP = 1.2;
/** Room for the badges, and for the ring round a state. */
const BORDER = 0.7;

export interface Subject {
  geometry: Geometry;
  /** Half the size of each state's box. */
  halves: Point[];
  /** Where the student has put each state, in the geometry's steps. */
  moved: (Point | undefined)[];
  /** Whether every state keeps room for a loop, so that drawing one moves nothing. */
  isEdited: boolean;
}

export interface Layout {
  /** The ems in a step. */
  pitch: Point;
  boxes: Box[];
  arrows: Arrow[];
  bounds: Box;
}

export function layOut({ geometry, halves, moved, isEdited }: Subject, pitch: Point): Layout {
  const boxes = geometry.nodes.map(({ at }, state): Box => {
    return { at: eachAxis((axis) => (moved[state] ?? at)[axis] * pitch[axis]), half: halves[state] ?? [0, 0] };
  });
  const drawn = arrows(boxes, geometry.edges, geometry.start);
  const ofArrows = drawn.flatMap(({ points }) => points.flatMap((at) => corners({ at, half: [0, 0] }, 0.2)));
  const ofBoxes = boxes.flatMap((box) => corners(box, isEdited ? LOOP_HEIGHT + BORDER : BORDER));
  return { pitch, boxes, arrows: drawn, bounds: around([...ofArrows, ...ofBoxes]) };
}

/** The least pitch that keeps each two states apart, along the axis on which they differ most. */
function leastPitch({ geometry: { nodes }, halves, moved }: Subject): Point {
  const pitch = eachAxis((axis) => 2 * Math.min(...halves.map((half) => half[axis])) + GAP[axis]);
  const keepApart = (places: Point[], gap: Point) =>
    places.forEach((one, state) =>
      places.slice(0, state).forEach((other, earlier) => {
        const apart = eachAxis((axis) => Math.abs(one[axis] - other[axis]));
        const needed = plus(plus(halves[state] ?? [0, 0], halves[earlier] ?? [0, 0]), gap);
        const axis = apart[0] > apart[1] ? 0 : 1;
        const isApart = ([0, 1] as const).some((each) => apart[each] * pitch[each] >= needed[each]);
        if (!isApart) pitch[axis] = needed[axis] / Math.max(apart[axis], 0.2);
      }),
    );
  const own = nodes.map(({ at }) => at);
  keepApart(own, GAP);
  keepApart(
    own.map((at, state) => moved[state] ?? at),
    [MOVED_GAP, MOVED_GAP],
  );
  return pitch;
}

export const tightest = (subject: Subject): Layout => layOut(subject, leastPitch(subject));

/** The layout for a room, and the pixels in its em. If it does not fit at the least size, it is larger than the room. */
export function fit(subject: Subject, tight: Layout, room: Point, mostEm: number): [Layout, number] {
  const size = ({ bounds }: Layout) => plus(bounds.half, bounds.half);
  const fullEm = Math.min(...eachAxis((axis) => room[axis] / size(tight)[axis]));
  const em = Math.max(LEAST_EM, Math.min(mostEm, fullEm, Math.max(EASY_EM, fullEm * 0.8)));
  const spare = eachAxis((axis) => Math.max(0, room[axis] / em - size(tight)[axis]));
  const span = around(tight.boxes.map(({ at }) => at)).half;
  const air = eachAxis((axis) => Math.min(AIR[axis], (spare[axis] * tight.pitch[axis]) / (2 * span[axis] || 1)));
  // With more air, arrows may take other ways, which need other margins.
  for (const share of [1, 0.7, 0.4]) {
    const layout = layOut(subject, plus(tight.pitch, air, share));
    const excess = eachAxis((axis) => size(layout)[axis] - size(tight)[axis] - spare[axis]);
    if (Math.max(...excess) < 0.01) return [layout, em];
  }
  return [tight, em];
}
