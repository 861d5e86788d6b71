// The form of each planner: which keys of a scenario have a field, and in what words. All other keys are kept as they came.
import { count } from '../words.ts';
import { listAt, valueAt } from './keys.ts';
import { type Action, entry, items, type Numbers, numbers, type Part, place, removal, type Row, ways } from './rows.ts';
import type { Kind, Scenario } from './scenario.ts';
import { currentPart, seaPart, windPart } from './weather-parts.ts';

const end = (key: string, title: string, more: Numbers): Row => ({
  is: 'item',
  key,
  title,
  rows: [place(key, title), ...numbers(key, title, more)],
});

function markRows(scenario: Scenario): Row[] {
  const marks = listAt(scenario, 'marks'),
    last = Math.max(0, marks.length - 1);
  const sides = { through: 'Through', port: 'To port', starboard: 'To starboard' };
  const rounded = items({ marks: marks.slice(0, last) }, 'marks', 'Mark', (key, title) => [
    place(key, title),
    entry(`${key}.leave`, title, 'Side', sides),
    ...numbers(key, title, { roomM: ['Room', 'm', '5'] }),
  ]).map((item, n): Row => {
    const swap = (icon: 'up' | 'down', other: number): Action[] =>
      other < 0 || other >= last
        ? []
        : [{ icon, label: `Move ${item.title} ${icon}`, edit: { [item.key]: marks[other], [`marks[${other}]`]: marks[n] } }];
    const detail = String(valueAt(marks[n], 'leave') ?? '').replace(/^(?=port|starboard)/, 'to ');
    return { ...item, detail, actions: [...swap('up', n - 1), ...swap('down', n + 1), removal(item.key, item.title)] };
  });
  return [...rounded, end(`marks[${last}]`, 'Finish', {})];
}

function shapeRows(scenario: Scenario, key: string, title: string): Row[] {
  const corners = listAt(scenario, `${key}.polygon`);
  if (corners.length === 0) return [place(key, title), ...numbers(key, title, { radiusM: ['Radius', 'm'] })];
  const lines = corners.map((corner, n) => {
    const [at, name] = [`${key}.polygon[${n}]`, `${title}, corner ${n + 1}`];
    return {
      ...place(at, name, `Corner ${n + 1}`, Array.isArray(corner) ? ['[0]', '[1]'] : undefined),
      actions: corners.length > 3 ? [removal(at, name)] : [],
    };
  });
  return [{ is: 'note', text: 'In metres east and north' }, ...lines];
}

function obstaclesPart(scenario: Scenario, kind: Kind): Part {
  const motion = (key: string, title: string): Row[] => {
    if (kind !== 'dock') return [];
    if (valueAt(scenario, `${key}.movesTo`)) return [place(`${key}.movesTo`, `${title} ends`, 'Ends at')];
    return numbers(key, title, { eastMs: ['Speed east', 'm/s', '0'], northMs: ['Speed north', 'm/s', '0'] });
  };
  const detailOf = (key: string): string => {
    const corners = listAt(scenario, `${key}.polygon`).length,
      isMoving = ['movesTo', 'eastMs', 'northMs'].some((member) => valueAt(scenario, `${key}.${member}`));
    return (corners > 0 ? count(corners, 'corner') : 'a circle') + (isMoving ? ', moving' : '');
  };
  const obstacles = items(scenario, 'obstacles', 'Obstacle', (key, title) => [...shapeRows(scenario, key, title), ...motion(key, title)]);
  const boundary: Row[] = scenario.boundary
    ? [
        {
          is: 'item',
          key: 'boundary',
          title: 'Boundary',
          rows: shapeRows(scenario, 'boundary', 'Boundary'),
          actions: [removal('boundary', 'Boundary')],
        },
      ]
    : [];
  return {
    title: kind === 'dock' ? 'Quays and obstacles' : 'Obstacles',
    keys: ['obstacles'],
    rows: [
      ...boundary,
      ...obstacles.map((item) => ({ ...item, detail: detailOf(item.key) })),
      ...(obstacles.length > 0 ? [] : [{ is: 'note', text: 'Draw them with the buttons on the chart.' } as const]),
      ...numbers('', '', { marginM: ['Margin', 'm', '0'] }),
    ],
  };
}

const sailboatPart = (scenario: Scenario): Part => ({
  title: 'Boat',
  keys: [],
  rows: ways(scenario, 'boat', 'Boat', [
    {
      title: 'From a polar',
      members: ['polar', 'displacementKg'],
      fresh: { polar: 'keelboat.pol', displacementKg: 1100 },
      rows: [entry('boat.polar', 'Boat', 'Polar', 'polar'), ...numbers('boat', 'Boat', { displacementKg: ['Weight with crew', 'kg'] })],
    },
    {
      title: 'Linear thrust, for a beat only',
      members: valueAt(scenario, 'boat.model') === 'polar' ? ['c1', 'c2', 'k'] : ['model', 'c1', 'c2', 'k'],
      fresh: { model: 'linear-thrust', c1: 0.03, c2: 0.005, k: 0.7 },
      rows: numbers('boat', 'Boat', { c1: ['c1'], c2: ['c2'], k: ['k'] }),
    },
  ]),
});

const gridPart: Part = {
  title: 'Search grid',
  keys: ['grid'],
  rows: numbers('grid', 'Grid', {
    rows: ['Rows', '', 'chosen'],
    columns: ['Columns', '', 'chosen'],
    widthM: ['Width', 'm', 'chosen'],
    slopes: ['Slopes', '', 'chosen'],
  }),
};

const motorboatPart: Part = {
  title: 'Boat',
  keys: ['vessel'],
  rows: numbers('vessel', 'Boat', {
    lengthM: ['Length', 'm'],
    beamM: ['Beam', 'm'],
    draughtM: ['Draught', 'm'],
    freeboardM: ['Freeboard', 'm', 'length / 8'],
    massKg: ['Weight', 'kg'],
    maxThrustN: ['Maximum thrust', 'N'],
    maxAngleDeg: ['Steering angle', '°', '72'],
    maxBowThrustN: ['Bow thruster', 'N', 'none'],
    maxThrustRateNs: ['Throttle rate', 'N/s', 'no limit'],
    maxAngleRateDegS: ['Steering rate', '°/s', 'no limit'],
  }),
};

const dockTimePart: Part = {
  title: 'Time',
  keys: [],
  rows: [
    entry('minimise', '', 'Aim', { effort: 'Least effort', time: 'Least time' }),
    ...numbers('', '', { durationS: ['Time allowed', 's', 'chosen'], steps: ['Steps', '', '150'] }),
  ],
};

function dockEnds(scenario: Scenario): Row[] {
  const isByParts = ['start.eastMs', 'start.northMs'].some((key) => valueAt(scenario, key) !== undefined);
  const way: Numbers = isByParts
    ? { eastMs: ['Speed east', 'm/s', '0'], northMs: ['Speed north', 'm/s', '0'] }
    : { speedMs: ['Speed', 'm/s', '0'] };
  return [end('start', 'Start', { headingDeg: ['Heading', '°'], ...way }), end('goal', 'Goal', { headingDeg: ['Heading', '°'] })];
}

const shipPart = (scenario: Scenario): Part => ({
  title: 'Ship',
  keys: [],
  rows: [
    ...numbers('ship', 'Ship', {
      speedMs: ['Speed', 'm/s'],
      turnRadiusM: ['Turning radius', 'm'],
      rollPeriodS: ['Roll period', 's'],
      rollDamping: ['Roll damping', 'of 1'],
    }),
    ...ways(scenario, 'ship', 'Ship', [
      {
        title: 'Roll from the hull’s size',
        members: ['lengthM', 'draughtM', 'slopeFactor'],
        fresh: {},
        rows: numbers('ship', 'Ship', {
          lengthM: ['Length', 'm', '175'],
          draughtM: ['Draught', 'm', '9.5'],
          slopeFactor: ['Slope factor', '', '0.733'],
        }),
      },
      {
        title: 'Roll from a response table',
        members: ['response'],
        fresh: { response: '' },
        rows: [entry('ship.response', 'Ship', 'Table', 'table')],
      },
    ]),
  ],
});

const rollTimePart: Part = {
  title: 'Time',
  keys: [],
  rows: numbers('', '', { extraTimePercent: ['Extra time', '%', '15'], maxDurationS: ['Time allowed', 's', 'no limit'] }),
};

const rollRiskPart: Part = {
  title: 'Roll',
  keys: [],
  rows: numbers('', '', { maxRollDeg: ['Maximum roll', '°', 'no limit'], phaseErrorDeg: ['Phase error', '°', '0 to 180'] }),
};

const forms: Record<Kind, (scenario: Scenario) => Part[]> = {
  course: (scenario) => [
    windPart(scenario, true),
    currentPart(scenario),
    sailboatPart(scenario),
    { title: 'Marks', keys: ['marks'], rows: [end('start', 'Start', { speedMs: ['Speed', 'm/s', '0'] }), ...markRows(scenario)] },
    obstaclesPart(scenario, 'course'),
    gridPart,
  ],
  dock: (scenario) => [
    windPart(scenario, false),
    currentPart(scenario),
    motorboatPart,
    { title: 'Start and goal', keys: [], rows: dockEnds(scenario) },
    obstaclesPart(scenario, 'dock'),
    dockTimePart,
  ],
  roll: (scenario) => [
    seaPart(scenario),
    shipPart(scenario),
    {
      title: 'Start and goal',
      keys: [],
      rows: [end('start', 'Start', { headingDeg: ['Heading', '°', 'for the goal'] }), end('goal', 'Goal', {})],
    },
    rollTimePart,
    rollRiskPart,
  ],
};

export const partsOf = (kind: Kind, scenario: Scenario): Part[] => forms[kind](scenario);
