// The form of each planner: which keys of a scenario have a field, and in what words. All other keys are kept as they came.
import type { ServerFile } from '../results.ts';
import { count } from '../words.ts';
import { boatPart } from './boat-parts.ts';
import { earthPart } from './earth-part.ts';
import { isInDegrees } from './earth.ts';
import { listAt, valueAt } from './keys.ts';
import { type Action, entry, items, type Numbers, numbers, type Part, place, removal, type Row } from './rows.ts';
import type { Kind, Scenario } from './scenario.ts';
import { currentPart, seaPart, windPart } from './weather-parts.ts';

const end = (scenario: Scenario, key: string, title: string, more: Numbers): Row => ({
  is: 'item',
  key,
  title,
  rows: [place(scenario, key, title), ...numbers(key, title, more)],
});

function markRows(scenario: Scenario): Row[] {
  const marks = listAt(scenario, 'marks'),
    last = Math.max(0, marks.length - 1);
  const sides = { through: 'Through', port: 'To port', starboard: 'To starboard' };
  const rounded = items({ marks: marks.slice(0, last) }, 'marks', 'Mark', (key, title) => [
    place(scenario, key, title),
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
  return [...rounded, end(scenario, `marks[${last}]`, 'Finish', {})];
}

function shapeRows(scenario: Scenario, key: string, title: string): Row[] {
  const corners = listAt(scenario, `${key}.polygon`);
  if (corners.length === 0) return [place(scenario, key, title), ...numbers(key, title, { radiusM: ['Radius', 'm'] })];
  const lines = corners.map((corner, n) => {
    const [at, name] = [`${key}.polygon[${n}]`, `${title}, corner ${n + 1}`];
    return {
      ...place(scenario, at, name, isInDegrees(corner) ? `${n + 1}` : `Corner ${n + 1}`),
      actions: corners.length > 3 ? [removal(at, name)] : [],
    };
  });
  return [{ is: 'note', text: isInDegrees(corners[0]) ? 'Corners, by latitude and longitude' : 'In metres east and north' }, ...lines];
}

function obstaclesPart(scenario: Scenario, kind: Kind): Part {
  const motion = (key: string, title: string): Row[] => {
    if (kind !== 'dock') return [];
    if (valueAt(scenario, `${key}.movesTo`)) return [place(scenario, `${key}.movesTo`, `${title} ends`, 'Ends at')];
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

const dockTimePart: Part = {
  title: 'Time',
  keys: [],
  rows: [
    entry('minimise', '', 'Aim', { effort: 'Least effort', time: 'Least time' }),
    ...numbers('', '', {
      maxSpeedMs: ['Speed limit', 'm/s', 'none'],
      durationS: ['Time allowed', 's', 'chosen'],
      steps: ['Steps', '', '150'],
    }),
  ],
};

function dockEnds(scenario: Scenario): Row[] {
  const isByParts = ['start.eastMs', 'start.northMs'].some((key) => valueAt(scenario, key) !== undefined);
  const way: Numbers = isByParts
    ? { eastMs: ['Speed east', 'm/s', '0'], northMs: ['Speed north', 'm/s', '0'] }
    : { speedMs: ['Speed', 'm/s', '0'] };
  return [
    end(scenario, 'start', 'Start', { headingDeg: ['Heading', '°'], ...way }),
    end(scenario, 'goal', 'Goal', { headingDeg: ['Heading', '°'] }),
  ];
}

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

const forms: Record<Kind, (scenario: Scenario, boat: Part) => Part[]> = {
  course: (scenario, boat) => [
    windPart(scenario, true),
    currentPart(scenario),
    boat,
    { title: 'Marks', keys: ['marks'], rows: [end(scenario, 'start', 'Start', { speedMs: ['Speed', 'm/s', '0'] }), ...markRows(scenario)] },
    obstaclesPart(scenario, 'course'),
    gridPart,
  ],
  dock: (scenario, boat) => [
    windPart(scenario, false),
    currentPart(scenario),
    boat,
    { title: 'Start and goal', keys: [], rows: dockEnds(scenario) },
    obstaclesPart(scenario, 'dock'),
    dockTimePart,
  ],
  roll: (scenario, boat) => [
    seaPart(scenario),
    boat,
    {
      title: 'Start and goal',
      keys: [],
      rows: [end(scenario, 'start', 'Start', { headingDeg: ['Heading', '°', 'for the goal'] }), end(scenario, 'goal', 'Goal', {})],
    },
    rollTimePart,
    rollRiskPart,
  ],
};

export const partsOf = (kind: Kind, scenario: Scenario, files: ServerFile[]): Part[] => [
  ...forms[kind](scenario, boatPart(kind, scenario, files)),
  earthPart(scenario),
];
