import type { Handle } from '../handles.ts';
import { radians } from '../passage/sphere.ts';
import type { Point } from '../results.ts';
import { cornersOf, type Pose, type Scenario, type Shape } from './scenario.ts';
import { hullPx } from './scene.ts';
import type { Sheet } from './sheet.ts';

const mean = (points: Point[]): Point => points.reduce<Point>(([x, y], [u, v]) => [x + u / points.length, y + v / points.length], [0, 0]);

const isInside = ([x, y]: Point, ring: Point[]): boolean =>
  ring.filter(([ax, ay], n) => {
    const [bx, by] = ring.at(n - 1) ?? [ax, ay];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  }).length %
    2 ===
  1;

/** A place on a shape to hold it by. The middle of an L-shaped quay is in the water, so then it is the middle of an edge. */
function gripOf(shape: Shape): Point {
  const corners = cornersOf(shape);
  return corners.length < 3 || isInside(mean(corners), corners) ? mean(corners) : mean(corners.slice(0, 2));
}

function shifted(shape: Shape, east: number, north: number): Shape {
  const shift = ([x, y]: Point): Point => [Math.round(100 * (x + east)) / 100, Math.round(100 * (y + north)) / 100];
  const corners = cornersOf(shape).map(shift),
    [x, y] = corners[0] ?? [];
  const [toX, toY] = shift([shape.movesTo?.x ?? 0, shape.movesTo?.y ?? 0]);
  return { ...shape, ...(shape.polygon ? { polygon: corners } : { x, y }), ...(shape.movesTo && { movesTo: { x: toX, y: toY } }) };
}

/** The handles of a scenario. Each calls `change` with what it has changed. */
export function gripsOf(scenario: Scenario, sheet: Sheet, change: (changes: Partial<Scenario>) => void): Handle[] {
  const { start, goal, marks = [], obstacles = [] } = scenario,
    reach = hullPx(scenario, sheet)[0] / 2 + 14;
  const end = (label: string, kind: string, pose: Pose, moved: (pose: Pose) => void): Handle[] => {
    const [x, y] = sheet.pixel(pose),
      heading = (pose.headingDeg ?? 0) * radians;
    const turn = ([toX, toY]: Point): void =>
      moved({ ...pose, headingDeg: (Math.round(Math.atan2(toX - x, y - toY) / radians) + 360) % 360 });
    const bow: Handle = {
      label: `${label} heading`,
      kind: 'corner bow',
      at: [x + reach * Math.sin(heading), y - reach * Math.cos(heading)],
      move: turn,
    };
    return [
      { label, kind, caption: label, at: [x, y], move: (to) => moved({ ...pose, ...sheet.place(to) }) },
      ...(pose.headingDeg === undefined ? [] : [bow]),
    ];
  };

  // A mark that is rounded on each lap has one handle.
  const isAt =
    (one: Pose) =>
    (other: Pose): boolean =>
      one.x === other.x && one.y === other.y;
  const buoys = marks.flatMap((mark, n) => {
    const isFinish = n === marks.length - 1,
      laps = marks.flatMap((other, lap) => (isAt(mark)(other) ? [lap + 1] : []));
    const move = (to: Point): void =>
      change({ marks: marks.map((other) => (isAt(mark)(other) ? { ...other, ...sheet.place(to) } : other)) });
    const label = isFinish ? 'Finish' : `Mark ${laps.join(' and ')}`;
    return laps[0] === n + 1
      ? [{ label, caption: label, kind: isFinish ? 'finish' : `mark ${mark.leave ?? ''}`, at: sheet.pixel(mark), move }]
      : [];
  });
  const hazards = obstacles.map((obstacle, n): Handle => {
    const [x, y] = gripOf(obstacle);
    const move = (to: Point): void =>
      change({ obstacles: obstacles.with(n, shifted(obstacle, sheet.place(to).x - x, sheet.place(to).y - y)) });
    return { label: `Obstacle ${n + 1}`, kind: 'corner grip', at: sheet.pixel([x, y]), move };
  });
  return [
    ...end('Start', 'start left', start, (pose) => change({ start: pose })),
    ...(goal ? end('Goal', 'finish above', goal, (pose) => change({ goal: pose })) : []),
    ...buoys,
    ...hazards,
  ];
}
