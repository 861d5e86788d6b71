// The three planners that work on a plane: what their scenarios and plans hold, and how each is summed up and plotted.
import type { Layout, Point, Result } from '../results.ts';
import { count, minutesAndSeconds } from '../words.ts';
import type { LatLon } from './earth.ts';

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
  eastMs?: number;
  northMs?: number;
  gusts?: (Pose & { radiusM: number; driftMs?: number })[];
}

/** Only the keys that are drawn. The rest go back to the server as they came. */
export interface Scenario {
  name?: string;
  origin?: LatLon;
  /** The name of a boat file, or a course's own boat. */
  boat?: string | object;
  start?: Pose;
  goal?: Pose;
  marks?: (Pose & { leave?: string })[];
  boundary?: Shape;
  obstacles?: Shape[];
  wind?: Flow;
  current?: Flow;
  sea?: { fromDeg?: number; peakPeriodS?: number; heightM?: number };
  vessel?: { lengthM: number; beamM: number; maxThrustN?: number };
  ship?: { lengthM?: number };
  durationS?: number;
}

/** A scenario as it is drawn: in metres, and with what its files add. */
export type Picture = Scenario & Layout;

/** The keys that are drawn or have a field. */
export const knownKeys =
  `name start goal marks leave boundary obstacles wind current sea vessel ship durationS x y headingDeg radiusM polygon
  eastMs northMs movesTo speedMs fromDeg towardsDeg gusts driftMs peakPeriodS heightM lengthM beamM maxThrustN boat polar
  displacementKg model c1 c2 k roomM marginM grid rows columns widthM slopes file pattern shifts oscillations gradient atS overS veerDeg
  gainMs amplitudeDeg periodS phaseDeg gainMsPerKm veerDegPerKm draughtM freeboardM massKg maxAngleDeg maxBowThrustN maxThrustRateNs
  maxAngleRateDegS minimise steps turnRadiusM rollPeriodS rollDamping slopeFactor response seed waves extraTimePercent maxDurationS
  origin lat lon grib depart coast chart underKeelM avoid maxSpeedMs drive screwSpacingM rudderAreaM2 propWalk
  phaseErrorDeg maxRollDeg`.split(/\s+/);

export interface Step extends Required<Pose> {
  t: number;
  speedMs?: number;
  twsMs?: number;
  twdDeg?: number | null;
  twaDeg?: number;
  tack?: string | null;
  rollDeg?: number;
  rollSpreadDeg?: number;
  thrustN?: number;
  angleDeg?: number;
  bowThrustN?: number;
  portN?: number;
  starboardN?: number;
}

export interface Plan extends Result {
  durationS: number;
  track: Step[];
  departure?: string;
  layout?: Layout;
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
  limitS?: number;
  expected?: boolean;
  direct?: { rmsRollDeg: number; maxRollDeg: number; durationS: number };
  phaseErrors?: { phaseErrorDeg: number; rollChangePercent: number }[];
}

interface Planner {
  /** The example that it opens on. */
  example: string;
  /** The least that can be planned, to start afresh from. */
  blank: object;
  totals: (plan: Plan) => [string, string, [string, string | false][]];
  caveats?: (plan: Plan) => string[];
  /** A title, a key of the track, a unit, and decimals. */
  plots: [string, keyof Step, string, number][];
}

const figure = (value: number | null | undefined, decimals: number, unit = ''): string | false =>
  typeof value === 'number' && value.toFixed(decimals) + unit;

const change = (percent = 0): string => (Math.abs(percent) < 0.5 ? '0%' : `${percent < 0 ? '−' : '+'}${Math.abs(percent).toFixed(0)}%`);

/** As `layline roll` prints them. An error of 180° stands for unknown phases. */
function rollCaveats({ rmsRollDeg, durationS, direct, expected, phaseErrors = [] }: Plan): string[] {
  const out = (degrees: number): string => change(phaseErrors.find(({ phaseErrorDeg }) => phaseErrorDeg === degrees)?.rollChangePercent);
  return [
    rmsRollDeg === direct?.rmsRollDeg && durationS === direct?.durationS
      ? 'No path was found that rolls less than the direct one.'
      : phaseErrors.length === 0
        ? 'The phases are unknown, so the gain is from the headings, and the turns need no timing.'
        : `The gain needs the waves’ phases: roll ${out(20)} if they are 20° out, ${out(45)} if 45° out, ${out(180)} if unknown.`,
    ...(expected ? ['These are expected figures. A maximum is what 19 passages in 20 stay within.'] : []),
    'The level of roll is not validated at sea.',
  ];
}

export const planners: Record<Kind, Planner> = {
  course: {
    example: 'windward-leeward.json',
    blank: {
      boat: { polar: 'keelboat.pol', displacementKg: 1100 },
      wind: { speedMs: 5, fromDeg: 0 },
      start: { x: 0, y: 0, speedMs: 2 },
      marks: [{ x: 0, y: 400 }],
    },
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
    blank: {
      vessel: { massKg: 9000, lengthM: 12, beamM: 4, draughtM: 1.2, maxThrustN: 7000 },
      start: { x: 0, y: 0, headingDeg: 0 },
      goal: { x: 30, y: 50, headingDeg: 90 },
    },
    totals: (plan) => [
      minutesAndSeconds(plan.durationS),
      'To rest in the berth',
      [
        ['Distance', figure(plan.distanceM, 0, ' m')],
        ['Effort', plan.cost !== undefined && (plan.cost < 0.1 ? plan.cost.toPrecision(2) : plan.cost.toFixed(2))],
        ['Clearance', figure(plan.clearanceM, 2, ' m')],
      ],
    ],
    plots: [
      ['Speed', 'speedMs', ' m/s', 2],
      ['Thrust', 'thrustN', ' N', 0],
      ['Port screw', 'portN', ' N', 0],
      ['Starboard screw', 'starboardN', ' N', 0],
      ['Steering angle', 'angleDeg', '°', 0],
      ['Bow thrust', 'bowThrustN', ' N', 0],
    ],
  },
  roll: {
    example: 'supply-run.json',
    blank: {
      ship: { speedMs: 6, turnRadiusM: 140, rollPeriodS: 12, rollDamping: 0.08 },
      sea: { heightM: 2, peakPeriodS: 9, fromDeg: 0, seed: 1 },
      start: { x: 0, y: 0 },
      goal: { x: 1000, y: 0 },
    },
    caveats: rollCaveats,
    totals: (plan) => [
      `${figure(plan.rmsRollDeg, 2, '°')} ${plan.expected ? 'expected ' : ''}RMS roll`,
      `${change(plan.rollChangePercent)} on the direct path’s ${figure(plan.direct?.rmsRollDeg, 2, '°')}`,
      [
        [`Time, of ${figure(plan.limitS, 0, ' s')}`, figure(plan.durationS, 0, ' s')],
        ['Extra time', figure(plan.extraTimePercent, 0, '%')],
        ['Maximum roll', figure(plan.maxRollDeg, 1, '°')],
        ['Direct path’s', figure(plan.direct?.maxRollDeg, 1, '°')],
      ],
    ],
    plots: [
      ['Roll', 'rollDeg', '°', 1],
      ['Spread of roll', 'rollSpreadDeg', '°', 1],
      ['Heading', 'headingDeg', '°', 0],
    ],
  },
};

/** A flow's mean velocity, unless it is a grid or a pattern. */
export function motionOf({ speedMs = NaN, fromDeg, towardsDeg = NaN, eastMs, northMs }: Flow = {}) {
  const motion =
    eastMs === undefined || northMs === undefined
      ? { speedMs, towardsDeg: fromDeg === undefined ? towardsDeg : fromDeg + 180 }
      : { speedMs: Math.hypot(eastMs, northMs), towardsDeg: ((Math.atan2(eastMs, northMs) * 180) / Math.PI + 360) % 360 };
  return Number.isFinite(motion.speedMs + motion.towardsDeg) ? motion : undefined;
}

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
