// Points, and the rounded boxes that states are drawn as. Lengths are in ems, and y grows downwards.

export type Point = [number, number];

export const plus = ([x, y]: Point, [dx, dy]: Point, times = 1): Point => [x + dx * times, y + dy * times];
export const minus = (one: Point, other: Point): Point => plus(one, other, -1);
export const distance = (one: Point, other: Point): number =>
  Math.sqrt((one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2);
export const towards = (from: Point, to: Point): Point => plus([0, 0], minus(to, from), 1 / (distance(from, to) || 1));
/** A quarter turn to the left, as seen on the page. */
export const left = ([x, y]: Point): Point => [y, -x];
export const eachAxis = (value: (axis: 0 | 1) => number): Point => [value(0), value(1)];

/** Each two neighbours in a list. */
export const legs = <T>(list: T[]): [T, T][] => list.slice(1).map((next, at) => [list[at] as T, next]);

export function distanceToLine(point: Point, from: Point, to: Point): number {
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.sqrt((x - dx * share) ** 2 + (y - dy * share) ** 2);
}

export interface Box {
  at: Point;
  /** Half its width and its height. */
  half: Point;
}

/** A box that is as wide as it is high is a circle. A wider one has tighter corners, which leave its text room. */
export const cornerRadius = ({ half: [x, y] }: Box): number => (x === y ? x : Math.min(x, y, 0.9));

/** How far a point is outside a box; negative inside it. */
export function outside(box: Box, point: Point): number {
  const radius = cornerRadius(box);
  const [x, y] = eachAxis((axis) => Math.abs(point[axis] - box.at[axis]) - box.half[axis] + radius);
  return Math.hypot(Math.max(x, 0), Math.max(y, 0)) + Math.min(Math.max(x, y), 0) - radius;
}

/** Where the line from a point inside a box to one outside it crosses the rim. */
export function rim(box: Box, inner: Point, outer: Point): Point {
  for (let round = 0; round < 14; round++) {
    const middle = plus(inner, minus(outer, inner), 0.5);
    if (outside(box, middle) < 0) inner = middle;
    else outer = middle;
  }
  return outer;
}

/** Whether a line comes within `margin` of a box. */
export function grazes({ at, half }: Box, from: Point, to: Point, margin: number): boolean {
  // This is the innermost loop of the search for an arrow's way, so it makes no arrays.
  const x = at[0] - (from[0] + to[0]) / 2;
  const y = at[1] - (from[1] + to[1]) / 2;
  const dx = (to[0] - from[0]) / 2;
  const dy = (to[1] - from[1]) / 2;
  const width = half[0] + margin;
  const height = half[1] + margin;
  if (Math.abs(x) >= width + Math.abs(dx) || Math.abs(y) >= height + Math.abs(dy)) return false;
  return Math.abs(x * dy - y * dx) <= width * Math.abs(dy) + height * Math.abs(dx);
}

/** In the order of reading. */
export const corners = ({ at, half: [x, y] }: Box, margin: number): Point[] =>
  [-1, 1].flatMap((end) => [-1, 1].map((side) => plus(at, [side * (x + margin), end * (y + margin)])));

/** The least box that holds these points. */
export function around(points: Point[]): Box {
  const end = (pick: typeof Math.min) => eachAxis((axis) => pick(...points.map((point) => point[axis])));
  const half = plus([0, 0], minus(end(Math.max), end(Math.min)), 0.5);
  return { at: plus(end(Math.min), half), half };
}
