// The handles of a scenario.
import type { Handle } from '../handles.ts';
import { radians } from '../passage/sphere.ts';
import type { Point } from '../results.ts';
import { listAt, valueAt } from './keys.ts';
import type { PlaneModel } from './model.ts';
import type { Edit } from './rows.ts';
import { cornersOf, type Pose, type Shape } from './scenario.ts';
import { hullPx } from './scene.ts';
import type { Sheet } from './sheet.ts';

/** A side that is shorter than this has no room for a handle that splits it. */
const shortSidePx = 70;

export interface Grip extends Handle {
  /** The item of the form that it belongs to. */
  key: string;
  /** What a click on it does. */
  press?: () => void;
}

const mean = (points: Point[]): Point => points.reduce<Point>(([x, y], [u, v]) => [x + u / points.length, y + v / points.length], [0, 0]);

const between = ([x, y]: Point, [u, v]: Point): number => Math.hypot(x - u, y - v);

const isInside = ([x, y]: Point, ring: Point[]): boolean =>
  ring.filter(([ax, ay], n) => {
    const [bx, by] = ring.at(n - 1) ?? [ax, ay];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  }).length %
    2 ===
  1;

/** A place on a shape to hold it by. The middle of an L-shaped quay is in the water, so then it is a third of the way along an edge. */
function holdOf(shape: Shape): Point {
  const corners = cornersOf(shape);
  return corners.length < 3 || isInside(mean(corners), corners) ? mean(corners) : mean([...corners.slice(0, 1), ...corners.slice(0, 2)]);
}

function placed(model: PlaneModel, key: string, to: Pose): Edit {
  const place = model.written(to, valueAt(model.scenario.value, key));
  return Object.fromEntries(Object.entries(place).map(([member, value]) => [`${key}.${member}`, value]));
}

function shifted(model: PlaneModel, key: string, shape: Shape, east: number, north: number): Edit {
  const shift = ([x, y]: Point): Point => [Math.round(100 * (x + east)) / 100, Math.round(100 * (y + north)) / 100];
  const at = (where: string, { x = 0, y = 0 }: Partial<Pose>): Edit => placed(model, where, { x: shift([x, y])[0], y: shift([x, y])[1] });
  const corners = cornersOf(shape).map((corner, n) => model.corner(shift(corner), shape.polygon?.[n]));
  return {
    ...(shape.polygon ? { [`${key}.polygon`]: corners } : at(key, shape)),
    ...(shape.movesTo && at(`${key}.movesTo`, shape.movesTo)),
  };
}

function removing(model: PlaneModel, edit: Edit): () => void {
  return () => {
    model.change(edit);
    model.picked.value = undefined;
  };
}

function endGrips(model: PlaneModel, sheet: Sheet, key: 'start' | 'goal', label: string, kind: string): Grip[] {
  const pose = model.shown.value[key];
  if (!pose) return [];
  const [x, y] = sheet.pixel(pose),
    heading = (pose.headingDeg ?? NaN) * radians,
    reach = hullPx(model.shown.value, sheet)[0] / 2 + 14;
  const upDeg = model.plane.value?.convergenceDeg(pose) ?? 0;
  const turn = ([toX, toY]: Point): void =>
    model.change({ [`${key}.headingDeg`]: (Math.round(Math.atan2(toX - x, y - toY) / radians + upDeg) + 360) % 360 });
  const bow: Point = [x + reach * Math.sin(heading), y - reach * Math.cos(heading)];
  return [
    { key, label, kind, caption: label, at: [x, y], move: (to) => model.change(placed(model, key, sheet.place(to))) },
    { key, label: `${label} heading`, kind: 'corner bow', at: bow, move: turn },
  ];
}

/** A mark that is rounded on each lap has one handle. */
function markGrips(model: PlaneModel, sheet: Sheet): Grip[] {
  const { marks = [] } = model.shown.value,
    last = marks.length - 1;
  return marks.flatMap((mark, n): Grip[] => {
    const laps = marks.flatMap((other, lap) => (other.x === mark.x && other.y === mark.y ? [lap] : []));
    if (laps[0] !== n) return [];
    const rounded = laps.filter((lap) => lap < last),
      label = n === last ? 'Finish' : `Mark ${laps.map((lap) => (lap === last ? 'finish' : lap + 1)).join(' and ')}`;
    const move = (to: Point): void =>
      model.change(Object.assign({}, ...laps.map((lap) => placed(model, `marks[${lap}]`, sheet.place(to)))));
    const others = listAt(model.scenario.value, 'marks').filter((_, lap) => !rounded.includes(lap));
    const kind = n === last ? 'finish' : `mark ${String(mark.leave).toLowerCase()}`;
    return [
      {
        key: `marks[${n}]`,
        label,
        caption: label,
        kind,
        at: sheet.pixel(mark),
        move,
        remove: n < last ? removing(model, { marks: others }) : undefined,
      },
    ];
  });
}

/** Those of a picked shape: its radius, or its corners and a handle on each side that adds one. */
function outlineGrips(model: PlaneModel, sheet: Sheet, key: string, title: string, shape: Shape): Grip[] {
  const pixels = cornersOf(shape).map((corner) => sheet.pixel(corner)),
    [x = 0, y = 0] = pixels[0] ?? [];
  if (!shape.polygon) {
    const move = ([toX, toY]: Point): void =>
      model.change({ [`${key}.radiusM`]: Number((Math.hypot(toX - x, toY - y) / sheet.pxPerM).toPrecision(3)) });
    return [{ key, label: `${title} radius`, kind: 'corner bow', at: [x + (shape.radiusM ?? 0) * sheet.pxPerM, y], move }];
  }
  const hold = sheet.pixel(holdOf(shape));
  const cornerAt = (pixel: Point, n: number) => model.corner([sheet.place(pixel).x, sheet.place(pixel).y], shape.polygon?.[n]);
  return pixels.flatMap((at, n): Grip[] => {
    const [corner, next] = [`${key}.polygon[${n}]`, pixels[(n + 1) % pixels.length] ?? at],
      middle = mean([at, next]);
    const press = (): void =>
      model.change({ [`${key}.polygon`]: listAt(model.scenario.value, `${key}.polygon`).toSpliced(n + 1, 0, cornerAt(middle, n)) });
    const split = { key, label: `${title}, add a corner after ${n + 1}`, kind: 'corner split', at: middle, move: () => {}, press };
    return [
      {
        key,
        label: `${title}, corner ${n + 1}`,
        kind: 'corner bow',
        at,
        move: (to) => model.change({ [corner]: cornerAt(to, n) }),
        remove: () => pixels.length > 3 && model.change({ [corner]: undefined }),
      },
      ...(between(at, next) < shortSidePx || between(middle, hold) < shortSidePx / 2 ? [] : [split]),
    ];
  });
}

function shapeGrips(model: PlaneModel, sheet: Sheet, key: string, label: string): Grip[] {
  const shape = valueAt(model.shown.value, key) as Shape | undefined;
  if (!shape) return [];
  const outline = model.picked.value === key ? outlineGrips(model, sheet, key, label, shape) : [];
  if (key === 'boundary') return outline;
  const [x, y] = holdOf(shape),
    move = (to: Point): void => model.change(shifted(model, key, shape, sheet.place(to).x - x, sheet.place(to).y - y));
  return [{ key, label, kind: 'corner grip', at: sheet.pixel([x, y]), move, remove: removing(model, { [key]: undefined }) }, ...outline];
}

export function gripsOf(model: PlaneModel, sheet: Sheet): Grip[] {
  const shapes = (list: string, noun: string): Grip[] =>
    listAt(model.shown.value, list).flatMap((_, n) => shapeGrips(model, sheet, `${list}[${n}]`, `${noun} ${n + 1}`));
  return [
    ...endGrips(model, sheet, 'start', 'Start', model.kind === 'roll' ? 'start above' : 'start left'),
    ...endGrips(model, sheet, 'goal', 'Goal', 'finish above'),
    ...markGrips(model, sheet),
    ...shapes('obstacles', 'Obstacle'),
    ...shapeGrips(model, sheet, 'boundary', 'Boundary'),
    ...shapes('wind.gusts', 'Gust').filter(({ key }) => key === model.picked.value),
  ].filter(({ at }) => at.every(Number.isFinite));
}

/** The key of the shape that is at a pixel: the last obstacle there, or else the land outside the boundary. */
export function shapeAt(model: PlaneModel, sheet: Sheet, pixel: Point): string | undefined {
  const { obstacles = [], boundary } = model.shown.value,
    { x, y } = sheet.place(pixel);
  const holds = (shape: Shape): boolean =>
    shape.polygon ? isInside([x, y], cornersOf(shape)) : Math.hypot(x - (shape.x ?? 0), y - (shape.y ?? 0)) < (shape.radiusM ?? 0);
  const n = obstacles.findLastIndex(holds);
  return n >= 0 ? `obstacles[${n}]` : boundary && !holds(boundary) ? 'boundary' : undefined;
}
