// The three planners that work on a plane: what their scenarios and plans hold, and how each is summed up and plotted.
import type { Point, Result } from '../results.ts';
import { count, minutesAndSeconds } from '../words.ts';

export type Kind = 'course' | 'dock' | 'roll';

export interface Pose {
  x: number;
  y: number;
  headingDeg?: number;
}

export interface Shape extends Partial<Pose> {
  radiusM?: number;
  polygon?: (Point | Pose)[];
  eastMs?: number;
  northMs?: number;
  movesTo?: Pose;
}

export interface Flow {
  speedMs?: number;
  fromDeg?: number;
  towardsDeg?: number;
  gusts?: (Pose & { radiusM: number; driftMs?: number })[];
}

/** Only the keys that are drawn. The rest go back to the server as they came. */
export interface Scenario {
  name?: string;
  start: Pose;
  goal?: Pose;
  marks?: (Pose & { leave?: string })[];
  boundary?: Shape;
  obstacles?: Shape[];
  wind?: Flow;
  current?: Flow;
  sea?: { fromDeg?: number; peakPeriodS?: number; heightM?: number };
  vessel?: { lengthM: number; beamM: number; maxThrustN: number };
  ship?: { lengthM?: number };
  durationS?: number;
}

export const drawnKeys =
  `name start goal marks leave boundary obstacles wind current sea vessel ship durationS x y headingDeg radiusM polygon
  eastMs northMs movesTo speedMs fromDeg towardsDeg gusts driftMs peakPeriodS heightM lengthM beamM maxThrustN`.split(/\s+/);

export interface Step extends Required<Pose> {
  t: number;
  speedMs?: number;
  twsMs?: number;
  twdDeg?: number | null;
  twaDeg?: number;
  tack?: string | null;
  rollDeg?: number;
  thrustN?: number;
  angleDeg?: number;
  bowThrustN?: number;
}

export interface Plan extends Result {
  durationS: number;
  track: Step[];
  controls?: Partial<Step>[];
  distanceM?: number;
  tacks?: number;
  gybes?: number;
  cost?: number;
  clearanceM?: number | null;
  rmsRollDeg?: number;
  maxRollDeg?: number;
  rollChangePercent?: number;
  extraTimePercent?: number;
  direct?: { rmsRollDeg: number };
}

interface Planner {
  /** The example that it opens on. */
  example: string;
  advice: string;
  totals: (plan: Plan) => [string, string, [string, string | false][]];
  /** A title, a key of the track, a unit, and decimals. */
  plots: [string, keyof Step, string, number][];
}

const figure = (value: number | null | undefined, decimals: number, unit = ''): string | false =>
  typeof value === 'number' && value.toFixed(decimals) + unit;

export const planners: Record<Kind, Planner> = {
  course: {
    example: 'windward-leeward.json',
    advice: 'Drag the start, a mark or an obstacle.',
    totals: (plan) => [
      minutesAndSeconds(plan.durationS),
      `${count(plan.tacks ?? 0, 'tack')}, ${count(plan.gybes ?? 0, 'gybe')}`,
      [
        ['Distance', figure(plan.distanceM, 0, ' m')],
        ['Mean speed', figure((plan.distanceM ?? 0) / plan.durationS, 2, ' m/s')],
      ],
    ],
    plots: [
      ['Speed', 'speedMs', ' m/s', 2],
      ['Wind', 'twsMs', ' m/s', 1],
      ['Wind angle', 'twaDeg', '°', 0],
    ],
  },
  dock: {
    example: 'marina.json',
    advice: 'Drag the start, the goal or an obstacle. The dot at a bow turns the boat.',
    totals: (plan) => [
      minutesAndSeconds(plan.durationS),
      'To rest in the berth',
      [
        ['Distance', figure(plan.distanceM, 0, ' m')],
        ['Effort', figure(plan.cost, 2)],
        ['Clearance', figure(plan.clearanceM, 2, ' m')],
      ],
    ],
    plots: [
      ['Speed', 'speedMs', ' m/s', 2],
      ['Thrust', 'thrustN', ' N', 0],
      ['Thrust angle', 'angleDeg', '°', 0],
      ['Bow thrust', 'bowThrustN', ' N', 0],
    ],
  },
  roll: {
    example: 'supply-run.json',
    advice: 'Drag the start or the goal. The dot at the bow turns the ship.',
    totals: (plan) => [
      `${figure(plan.rmsRollDeg, 2, '°')} RMS roll`,
      `The direct path has ${figure(plan.direct?.rmsRollDeg, 2, '°')}`,
      [
        ['Time', figure(plan.durationS, 0, ' s')],
        ['Extra time', figure(plan.extraTimePercent, 0, '%')],
        ['Maximum roll', figure(plan.maxRollDeg, 1, '°')],
      ],
    ],
    plots: [
      ['Roll', 'rollDeg', '°', 1],
      ['Heading', 'headingDeg', '°', 0],
    ],
  },
};

export const cornersOf = (shape: Shape): Point[] =>
  shape.polygon?.map((corner) => (Array.isArray(corner) ? corner : [corner.x, corner.y])) ?? [[shape.x ?? 0, shape.y ?? 0]];

/** The boat at a time. Its place and heading are interpolated, and the rest is that of the nearest step. */
export function stepAt({ track }: Plan, time: number): Step | undefined {
  const index = Math.max(
      0,
      track.findLastIndex((step) => step.t <= time),
    ),
    from = track[index],
    to = track[index + 1] ?? from;
  if (!from || !to) return undefined;
  const share = to.t > from.t ? (time - from.t) / (to.t - from.t) : 0,
    turn = ((to.headingDeg - from.headingDeg + 540) % 360) - 180;
  const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
  return { ...(share > 0.5 ? to : from), x, y, headingDeg: from.headingDeg + share * turn };
}
