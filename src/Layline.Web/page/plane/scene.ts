import { type Child, pathOf, placed, svg } from '../dom.ts';
import { hullPath } from '../hull.ts';
import { radians } from '../passage/sphere.ts';
import type { Point } from '../results.ts';
import { compass } from '../words.ts';
import { valueAt } from './keys.ts';
import { cornersOf, motionOf, type Picture, type Plan, type Pose, type Scenario, type Shape, type Step, stepAt } from './scenario.ts';
import type { Sheet } from './sheet.ts';

/** What rests on a value that is no number is left out. */
const path = (kind: string, d: string, transform?: string): Child =>
  !`${d}${transform}`.includes('NaN') && svg('path', { class: kind, d, transform });

/** The hull's length and beam in pixels. A boat too small to see is drawn larger. */
export function hullPx({ vessel, ship }: Scenario, sheet: Sheet): Point {
  if (vessel) return [vessel.lengthM * sheet.pxPerM, vessel.beamM * sheet.pxPerM];
  const length = Math.max(22, ship ? (ship.lengthM ?? 175) * sheet.pxPerM : 0);
  return [length, length / (ship ? 4.5 : 2.6)];
}

function hull(kind: string, scenario: Scenario, sheet: Sheet, pose: Pose): Child {
  return path(kind, hullPath(...hullPx(scenario, sheet)), placed(sheet.pixel(pose), pose.headingDeg));
}

function shape(kind: string, sheet: Sheet, outline: Shape, [east, north]: Point = [0, 0]): Child {
  const corners = cornersOf(outline).map(([x, y]) => sheet.pixel([x + east, y + north])),
    [cx = NaN, cy = NaN] = corners[0] ?? [],
    r = (outline.radiusM ?? 0) * sheet.pxPerM;
  return outline.polygon
    ? path(kind, `${pathOf(corners)}Z`)
    : Number.isFinite(cx + cy) && r >= 0 && svg('circle', { class: kind, cx, cy, r });
}

function velocityOf(obstacle: Shape, { durationS = 1 }: Scenario): Point | undefined {
  const [x = 0, y = 0] = cornersOf(obstacle)[0] ?? [],
    { movesTo, eastMs = 0, northMs = 0 } = obstacle;
  if (movesTo) return [(movesTo.x - x) / durationS, (movesTo.y - y) / durationS];
  return eastMs === 0 && northMs === 0 ? undefined : [eastMs, northMs];
}

function grid(sheet: Sheet): Child[] {
  const decade = 10 ** Math.floor(Math.log10(56 / sheet.pxPerM));
  const step = [1, 2, 5, 10].map((times) => times * decade).find((metres) => metres * sheet.pxPerM > 56) ?? decade;
  const gap = step * sheet.pxPerM,
    [left, top] = sheet.pixel([0, 0]).map((value) => value % gap) as Point;
  let data = '';
  for (let n = 0; n < 100 && n * gap < Math.max(sheet.width, sheet.height) + gap; n++)
    data += `M${left + n * gap} 0V${sheet.height}M0 ${top + n * gap}H${sheet.width}`;
  const [x, y] = [sheet.width - 16, sheet.height - 16];
  return [
    path('graticule', data),
    path('ruler', `M${x - gap} ${y - 4}v4h${gap}v-4`),
    svg('text', { class: 'degrees end', x: x - 5, y: y - 6 }, step < 1000 ? `${step} m` : `${step / 1000} km`),
  ];
}

function track(sheet: Sheet, steps: Step[]): Child[] {
  const runs: { side: string; points: Point[] }[] = [];
  for (const step of steps) {
    const side = step.tack ?? 'planned';
    runs.at(-1)?.points.push(sheet.pixel(step));
    if (runs.at(-1)?.side !== side) runs.push({ side, points: [sheet.pixel(step)] });
  }
  return runs.map(({ side, points }) => path(`leg ${side}`, pathOf(points)));
}

/** What does not move with the clock. */
export function stillLife(scenario: Picture, sheet: Sheet, plan: Plan | undefined, picked = ''): Child[] {
  const { start, goal, boundary, obstacles = [], vessel, ship, area, shore = [] } = scenario;
  const outline = /^(obstacles|boundary|wind\.gusts)/.test(picked) ? (valueAt(scenario, picked) as Shape | undefined) : undefined;
  const ring = (polygon: Point[]): string => `${pathOf(polygon.map((corner) => sheet.pixel(corner)))}Z`;
  const ghosts = plan && vessel ? Array.from({ length: 9 }, (_, n) => stepAt(plan, (plan.durationS * (n + 1)) / 10)) : [];
  return [
    boundary && svg('rect', { class: 'land', width: '100%', height: '100%' }),
    boundary && shape('water', sheet, boundary),
    ...shore.map((polygon) => path('land shore', ring(polygon))),
    area && path('unread', `M-9-9H${sheet.width + 9}V${sheet.height + 9}H-9Z${ring(area)}`),
    ...obstacles.map((obstacle) => shape(velocityOf(obstacle, scenario) ? 'ghost' : 'land', sheet, obstacle)),
    ...grid(sheet),
    outline && shape('outline', sheet, outline),
    ship && start && goal && path('alternative', pathOf([sheet.pixel(start), sheet.pixel(goal)])),
    ...ghosts.map((step) => step && hull('ghost faded', scenario, sheet, step)),
    (vessel ?? ship) && start && hull('ghost', scenario, sheet, start),
    vessel && goal && hull('berth', scenario, sheet, goal),
    ...track(sheet, plan?.track ?? []),
  ];
}

/** Crests of the peak period on deep water. They show the sea's direction and pace, and not its phases. */
function crests({ sea }: Scenario, sheet: Sheet, time: number): Child {
  if (sea?.fromDeg === undefined || !sea.peakPeriodS) return undefined;
  const gap = Math.max(14, 1.56 * sea.peakPeriodS ** 2 * sheet.pxPerM),
    reach = Math.hypot(sheet.width, sheet.height) / 2;
  // They are tied to the origin, and so pan with the rest.
  const [x0, y0] = sheet.pixel([0, 0]),
    origin = (y0 - sheet.height / 2) * Math.cos(sea.fromDeg * radians) - (x0 - sheet.width / 2) * Math.sin(sea.fromDeg * radians);
  let data = '';
  for (let y = ((origin + reach + (gap * time) / sea.peakPeriodS) % gap) - reach; y < reach; y += gap) data += `M${-reach} ${y}H${reach}`;
  return path('crest', data, placed([sheet.width / 2, sheet.height / 2], sea.fromDeg));
}

function gusts({ wind }: Scenario, sheet: Sheet, time: number): Child[] {
  const from = (wind?.fromDeg ?? 0) * radians;
  return (wind?.gusts ?? []).map(({ driftMs = 0, ...patch }) =>
    shape('gust', sheet, patch, [-Math.sin(from) * driftMs * time, -Math.cos(from) * driftMs * time]),
  );
}

/** The wash of each screw, which goes the other way to its thrust. If the scenario has no limit of its own, the plan's most is full. */
function washes(scenario: Scenario, sheet: Sheet, { track: steps }: Plan, step: Step): Child[] {
  const [length, beam] = hullPx(scenario, sheet),
    { thrustN = 0, portN, starboardN = 0, angleDeg = 0 } = step;
  const fullN =
    scenario.vessel?.maxThrustN ?? steps.reduce((most, one) => Math.max(most, Math.abs(one.thrustN ?? 0), Math.abs(one.portN ?? 0)), 1);
  const wash = (side: number, forceN: number): Child => {
    const reach = Math.sign(forceN) * Math.sqrt(Math.abs(forceN) / fullN) * 0.7 * length;
    return path(
      'wash',
      `M0 0L${-reach / 6} ${reach}H${reach / 6}z`,
      `${placed(sheet.pixel(step), step.headingDeg)} translate(${(side * beam) / 4} ${length / 2}) rotate(${angleDeg})`,
    );
  };
  return portN === undefined ? [wash(0, thrustN)] : [wash(-1, portN), wash(1, starboardN)];
}

function gauges({ wind, current, sea }: Scenario, sheet: Sheet, step: Step | undefined): Child[] {
  const arrow = 'M0 11V-11M-5-5l5-6 5 6',
    [air, water] = [motionOf(wind), motionOf(current)];
  const [windFrom, windMs] = [step?.twdDeg ?? (air && air.towardsDeg + 180), step?.twsMs ?? air?.speedMs];
  const rows: ([string, number, string] | false)[] = [
    windFrom !== undefined && [arrow, windFrom + 180, `Wind ${windMs?.toFixed(1)} m/s from ${compass(windFrom)}`],
    water !== undefined && [arrow, water.towardsDeg, `Current ${water.speedMs.toFixed(2)} m/s to ${compass(water.towardsDeg)}`],
    sea?.fromDeg !== undefined && [arrow, sea.fromDeg + 180, `Sea ${sea.heightM?.toFixed(1)} m from ${compass(sea.fromDeg)}`],
    step?.rollDeg !== undefined && ['M-11 0h22q0 9-11 9t-11-9M0 0v-12', step.rollDeg, `Roll ${step.rollDeg.toFixed(1)}°`],
  ];
  return rows
    .filter((row) => row !== false)
    .filter(([, , text]) => !/NaN|undefined/.test(text))
    .flatMap(([symbol, angle, text], n, { length }) => {
      const y = sheet.height + 6 - 30 * (length - n);
      return [path('gauge', symbol, placed([26, y], angle)), svg('text', { class: 'reading', x: 46, y: y + 4 }, text)];
    });
}

/** What does: the boat, anything under way, and the weather. */
export function action(scenario: Scenario, sheet: Sheet, plan: Plan | undefined, time: number): Child[] {
  const step = plan && stepAt(plan, time);
  return [
    crests(scenario, sheet, time),
    ...gusts(scenario, sheet, time),
    ...(scenario.obstacles ?? []).map((obstacle) => {
      const velocity = velocityOf(obstacle, scenario);
      return velocity && shape('traffic', sheet, obstacle, [velocity[0] * time, velocity[1] * time]);
    }),
    ...(plan && step && scenario.vessel ? washes(scenario, sheet, plan, step) : []),
    step && hull('boat', scenario, sheet, step),
    ...gauges(scenario, sheet, step),
  ];
}
