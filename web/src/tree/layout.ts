// Where the lines of a proof stand. Lengths are in ems, and y grows downwards.

/** A line as it was measured. Lines come in pre-order. */
export interface Measured {
  level: number;
  width: number;
  height: number;
  /** Of the rule's name, which stands beside the bar. */
  labelWidth: number;
  /** Of what stands over the line in the place of premises. */
  noteWidth: number;
}

export interface Placed {
  x: number;
  y: number;
  /** Where the bar starts, from the line's own left end. */
  barFrom: number;
  barWidth: number;
}

/** Between a line and those over it. */
const BAR = 0.3;
const GAP = 1.3;

/** For each level of a subtree, from the bottom, how far left and right it reaches from its conclusion's left end. */
type Contour = [number, number][];

/** Premises over a bar, as in a textbook. Neighbouring subtrees stand as close as their contours allow. */
export function textbook(lines: Measured[]): Placed[] {
  // Each level is as high as its highest line, so that contours which do not overlap never touch.
  const floors = [0];
  const heightOf = (level: number) => Math.max(...lines.map((line) => (line.level === level ? line.height : 0)));
  const placed = lines.map(({ level, width, height }) => {
    floors[level] ??= (floors[level - 1] ?? 0) - heightOf(level - 1) - BAR;
    return { x: 0, y: floors[level] - height, barFrom: 0, barWidth: width };
  });
  const parents = new Map<Placed, Placed>();
  let next = 0;

  /** Places the premises of the next line, each from that line's left end, and gives the contour of it all. */
  const subtree = (line: Measured, place: Placed): Contour => {
    const [above, premises] = [[] as Contour, [] as Placed[]];
    let span = 0;
    next++;
    for (let [premise, at] = [lines[next], placed[next]]; premise && at && premise.level > line.level;) {
      at.x = join(above, subtree(premise, at));
      span = at.x + premise.width;
      premises.push(at);
      parents.set(at, place);
      [premise, at] = [lines[next], placed[next]];
    }
    const shift = (line.width - span) / 2;
    for (const premise of premises) premise.x += shift;
    place.barFrom = Math.min(0, shift);
    place.barWidth = Math.max(line.width, span);

    const margin = Math.max(0, line.noteWidth - line.width) / 2;
    const contour: Contour = [[-margin, line.width + margin], ...above.map(shifted(shift))];
    // The bar and its label lie between two levels, and take room on both.
    for (const reach of contour.slice(0, 2)) {
      reach[0] = Math.min(reach[0], place.barFrom);
      reach[1] = Math.max(reach[1], place.barFrom + place.barWidth + line.labelWidth);
    }
    if (premises.length === 0) contour.push([-margin, line.width + margin + line.labelWidth]);
    return contour;
  };

  if (lines[0] && placed[0]) subtree(lines[0], placed[0]);
  for (const place of placed) place.x += parents.get(place)?.x ?? 0;
  return placed;
}

const shifted =
  (by: number) =>
  ([left, right]: [number, number]): [number, number] => [left + by, right + by];

/** Puts a subtree to the right of those in `row`, and says where. */
function join(row: Contour, subtree: Contour): number {
  const x = Math.max(0, ...subtree.map(([left], level) => (row[level]?.[1] ?? -Infinity) + GAP - left));
  subtree.map(shifted(x)).forEach(([left, right], level) => (row[level] = [row[level]?.[0] ?? left, right]));
  return x;
}
