// Finds the way of every arrow between boxes that stand anywhere: straight if it can be, and else round the others.

import { around, type Box, corners, distance, distanceToLine, eachAxis, grazes, left, legs } from "./plane";
import { minus, outside, plus, type Point, rim, towards } from "./plane";

export interface Arrow {
  /** None for the arrow into the start state. */
  from: number | null;
  to: number;
  /** From rim to rim, by the points where it turns. */
  points: Point[];
}

/** Between a line and a box that it passes. */
const CLEARANCE = 0.45;
/** How far from a box's corner the first line turns, and how much further out each later one does. */
const [BERTH, LANE] = [0.8, 0.5];
/** What a turn costs, as a length, and what crossing a line or sharing a corner with it does. */
const [TURN, MEETING] = [1.5, 3];
/** Lines that are nearer than this seem to be one. */
const NEAR = 0.35;
/** A way is first sought among so many corners, the nearest, which keeps the search short in a large model. */
const MOST_CORNERS = 36;
/** How far the two arrows between a pair of states each keep from the middle. */
const ASIDE = 0.33;
export const LOOP_HEIGHT = 1.55;

export function arrows(boxes: Box[], edges: Point[], start: number | null): Arrow[] {
  const leads = (from: number, to: number) => edges.some((edge) => edge[0] === from && edge[1] === to);
  const links = edges.filter(([from, to]) => from < to || (from > to && !leads(to, from)));
  const ends = (link: Point) => link.map((state) => boxes[state]) as [Box, Box];
  const isStraight = (link: Point) => {
    const [from, to] = ends(link);
    return boxes.every((box) => box === from || box === to || !grazes(box, from.at, to.at, CLEARANCE));
  };
  const drawn: Arrow[] = [];
  const lines = () => drawn.flatMap(({ points }) => legs(points));
  const uses = new Map<number, number>();
  // The straight ones have no choice, so they go first.
  for (const link of [...links.filter(isStraight), ...links.filter((each) => !isStraight(each))]) {
    const [[from, to], [source, target]] = [link, ends(link)];
    const way = isStraight(link) ? [source.at, target.at] : detour(source, target, boxes, lines(), uses);
    const aside = leads(to, from) ? ASIDE : 0;
    drawn.push({ from, to, points: trimmed(shifted(way, aside), source, target) });
    if (aside) drawn.push({ from: to, to: from, points: trimmed(shifted(way.toReversed(), aside), target, source) });
  }
  boxes.forEach((box, state) => {
    if (leads(state, state))
      drawn.push({ from: state, to: state, points: loop(box, ...freeSide(box, boxes, lines())) });
  });
  const first = start === null ? undefined : boxes[start];
  if (first && start !== null) {
    const [foot, out] = freeSide(first, boxes, lines(), [-1, 0]);
    drawn.push({ from: null, to: start, points: [plus(foot, out, LOOP_HEIGHT), foot] });
  }
  return drawn;
}

interface Stop {
  at: Point;
  /** Which of all the boxes' corners it is. */
  corner: number;
  cost: number;
  /** How far it is from the target. */
  left: number;
  before?: Stop;
}

/** The cheapest way by the corners of the boxes. `uses` counts the lines that have turned at each corner. */
function detour(
  source: Box,
  target: Box,
  boxes: Box[],
  lines: [Point, Point][],
  uses: Map<number, number>,
  most = MOST_CORNERS,
): Point[] {
  const stop = (at: Point, corner = -1): Stop => ({ at, corner, cost: Infinity, left: distance(at, target.at) });
  const cornerStops = (box: Box, state: number) =>
    corners(box, BERTH).map((at, side) => {
      const outwards = eachAxis((axis) => Math.sign(at[axis] - box.at[axis]));
      return stop(plus(at, outwards, LANE * (uses.get(4 * state + side) ?? 0)), 4 * state + side);
    });
  const excess = ({ at, left }: Stop) => distance(source.at, at) + left;
  const isFree = ({ at }: Stop) => !boxes.some((box) => grazes(box, at, at, CLEARANCE));
  const near = boxes
    .flatMap(cornerStops)
    .filter(isFree)
    .sort((one, other) => excess(one) - excess(other));
  const [first, last] = [{ ...stop(source.at), cost: 0 }, stop(target.at)];
  const open = new Set([first, last, ...near.slice(0, most)]);
  for (;;) {
    const here = [...open].reduce((best, each) => (each.cost + each.left < best.cost + best.left ? each : best));
    if (here === last || here.cost === Infinity) break;
    open.delete(here);
    for (const next of open) {
      let cost = here.cost + distance(here.at, next.at) + TURN + MEETING * (uses.get(next.corner) ?? 0);
      if (cost >= next.cost || cost + next.left >= last.cost) continue;
      const isEnd = (box: Box) => (box === source && here === first) || (box === target && next === last);
      if (boxes.some((box) => !isEnd(box) && grazes(box, here.at, next.at, CLEARANCE))) continue;
      const reach = {
        at: plus(here.at, minus(next.at, here.at), 0.5),
        half: eachAxis((axis) => Math.abs(next.at[axis] - here.at[axis]) / 2),
      };
      for (const line of lines) {
        if (grazes(reach, line[0], line[1], NEAR)) cost += MEETING * meeting(here.at, next.at, line[0], line[1]);
      }
      if (cost < next.cost) Object.assign(next, { cost, before: here });
    }
  }
  // Sharing a corner, or going far round, is better than running through a state.
  if (!last.before && most < Infinity) return detour(source, target, boxes, lines, new Map(), Infinity);
  const turns: Point[] = [];
  for (let turn = last.before; turn && turn !== first; turn = turn.before) {
    turns.unshift(turn.at);
    uses.set(turn.corner, (uses.get(turn.corner) ?? 0) + 1);
  }
  return [source.at, ...turns, target.at];
}

const sideOf = (point: Point, from: Point, to: Point) =>
  (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
const touch = (point: Point, from: Point, to: Point) => Number(distanceToLine(point, from, to) < NEAR);

/** How much two lines are in each other's way: once if they cross, and more if one runs along the other. */
function meeting(a: Point, b: Point, c: Point, d: Point): number {
  const touches = touch(a, c, d) + touch(b, c, d) + touch(c, a, b) + touch(d, a, b);
  const crosses = sideOf(c, a, b) * sideOf(d, a, b) < 0 && sideOf(a, c, d) * sideOf(b, c, d) < 0;
  return touches > 1 ? 6 : Math.max(touches, Number(crosses));
}

const shifted = (way: Point[], by: number): Point[] =>
  way.map((point, at) => plus(point, left(towards(way[at - 1] ?? point, way[at + 1] ?? point)), by));

function trimmed(way: Point[], source: Box, target: Box): Point[] {
  const end = (box: Box, [inner = box.at, outer = box.at]: Point[]) => rim(box, inner, outer);
  return [end(source, way), ...way.slice(1, -1), end(target, way.toReversed())];
}

/** The point of a box's rim with the most room outside it, and the way out from there. */
function freeSide(box: Box, boxes: Box[], lines: [Point, Point][], liked: Point = [0, -1]): [Point, Point] {
  const whole = around(boxes.flatMap((each) => corners(each, 0)));
  const sides = Array.from({ length: 16 }, (_, hour) => {
    const clock: Point = [Math.sin((hour * Math.PI) / 8), -Math.cos((hour * Math.PI) / 8)];
    const foot = rim(box, box.at, plus(box.at, [clock[0] * box.half[0], clock[1] * box.half[1]], 2));
    const slope = (step: Point) => outside(box, plus(foot, step)) - outside(box, minus(foot, step));
    const out = towards([0, 0], [slope([0.1, 0]), slope([0, 0.1])]);
    const middle = plus(foot, out, LOOP_HEIGHT * 0.65);
    const toBoxes = boxes.map((other) => (other === box ? Infinity : outside(other, middle) - 0.2));
    const room = Math.min(1.4, ...toBoxes, ...lines.map((line) => distanceToLine(middle, ...line)));
    // A loop that sticks out of the picture makes all of it smaller.
    const sticksOut = !grazes(whole, middle, middle, 0);
    const looks = (hour % 4 === 0 ? 0.15 : 0) + 0.05 * (out[0] * liked[0] + out[1] * liked[1]);
    return { score: room + looks - (sticksOut ? 0.12 : 0), foot, out };
  });
  const { foot, out } = sides.reduce((best, side) => (side.score > best.score ? side : best));
  return [foot, out];
}

function loop(box: Box, foot: Point, out: Point): Point[] {
  const tip = (side: number) => plus(plus(foot, out, LOOP_HEIGHT), left(out), side * 0.85);
  const end = (side: number) => rim(box, plus(plus(foot, out, -0.6), left(out), side * 0.15), tip(side));
  return [end(1), tip(1), tip(-1), end(-1)];
}
