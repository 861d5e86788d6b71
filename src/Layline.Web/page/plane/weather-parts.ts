// The form's wind, current and sea.
import { isInDegrees } from './earth.ts';
import { valueAt } from './keys.ts';
import { type Action, addition, entry, items, numbers, type Part, place, removal, type Row, type Way, ways } from './rows.ts';
import { motionOf, type Scenario } from './scenario.ts';
import { inNumbers } from './units.ts';

const hasForecast = (scenario: Scenario): boolean => [valueAt(scenario, 'grib') ?? []].flat().length > 0;

/** What the scenario leaves out, a forecast gives. */
const leftOut = (scenario: Scenario, isNeeded: boolean): Way[] =>
  isNeeded && !hasForecast(scenario) ? [] : [{ title: hasForecast(scenario) ? 'From the forecast' : 'None', members: [], rows: [] }];

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** By speed and direction, by components, or from a grid. A change between the first two keeps the velocity. */
function flowWays(scenario: Scenario, key: 'wind' | 'current', name: string, usualMs: number): [steady: Way, ...others: Way[]] {
  const { speedMs, towardsDeg } = motionOf(inNumbers({ [key]: scenario[key] } as unknown as Scenario)[key]) ?? {
    speedMs: usualMs,
    towardsDeg: 180,
  };
  const [direction, label, degrees] = key === 'wind' ? ['fromDeg', 'From', towardsDeg + 180] : ['towardsDeg', 'Sets towards', towardsDeg];
  const angle = (towardsDeg * Math.PI) / 180;
  return [
    {
      title: 'By speed and direction',
      members: ['speedMs', direction],
      fresh: { speedMs: rounded(speedMs), [direction]: rounded(degrees % 360) },
      rows: numbers(key, name, { speedMs: ['Speed', 'm/s'], [direction]: [label, '°'] }),
    },
    {
      title: 'By east and north',
      members: ['eastMs', 'northMs'],
      fresh: { eastMs: rounded(speedMs * Math.sin(angle)), northMs: rounded(speedMs * Math.cos(angle)) },
      rows: numbers(key, name, { eastMs: ['Towards east', 'm/s'], northMs: ['Towards north', 'm/s'] }),
    },
    { title: 'From a grid in a file', members: ['file'], fresh: { file: '' }, rows: [entry(`${key}.file`, name, 'File', ['other'])] },
  ];
}

function windFeatures(scenario: Scenario): Row[] {
  const change = { veerDeg: ['Veer', '°', '0'], gainMs: ['Gain', 'm/s', '0'] } satisfies Parameters<typeof numbers>[2];
  const gradient: Row = {
    is: 'item',
    key: 'wind.gradient',
    title: 'Gradient',
    rows: numbers('wind.gradient', 'Gradient', {
      towardsDeg: ['Towards', '°'],
      gainMsPerKm: ['Gain in a km', 'm/s', '0'],
      veerDegPerKm: ['Veer in a km', '°', '0'],
    }),
    actions: [removal('wind.gradient', 'Gradient')],
  };
  const hasGradient = valueAt(scenario, gradient.key) !== undefined,
    addGradient: Action = {
      icon: 'plus',
      label: 'Gradient',
      edit: { [gradient.key]: { towardsDeg: 90, gainMsPerKm: 0.5 } },
      picks: gradient.key,
    };
  const start = Object.fromEntries(
    (isInDegrees(scenario.start) ? ['lat', 'lon'] : ['x', 'y']).map((key) => [key, valueAt(scenario.start, key) ?? 0]),
  );
  return [
    ...items(scenario, 'wind.shifts', 'Shift', (key, title) =>
      numbers(key, title, { atS: ['Begins', 's'], overS: ['Takes', 's'], ...change }),
    ),
    ...items(scenario, 'wind.oscillations', 'Swing', (key, title) =>
      numbers(key, title, { amplitudeDeg: ['To each side', '°'], periodS: ['Period', 's'], phaseDeg: ['Phase', '°', '0'] }),
    ),
    ...items(scenario, 'wind.gusts', 'Gust', (key, title) => [
      place(scenario, key, title),
      ...numbers(key, title, { radiusM: ['Radius', 'm'], ...change, driftMs: ['Drift', 'm/s', '0'] }),
    ]),
    ...(hasGradient ? [gradient] : []),
    {
      is: 'buttons',
      actions: [
        addition(scenario, 'wind.shifts', 'Shift', { atS: 60, overS: 60, veerDeg: 10 }),
        addition(scenario, 'wind.oscillations', 'Swing', { amplitudeDeg: 10, periodS: 240 }),
        addition(scenario, 'wind.gusts', 'Gust', { ...start, radiusM: 100, gainMs: 2 }),
        ...(hasGradient ? [] : [addGradient]),
      ],
    },
  ];
}

export function windPart(scenario: Scenario, isNeeded: boolean): Part {
  const [steady, ...others] = flowWays(scenario, 'wind', 'Wind', 5);
  const shifty = {
    ...steady,
    members: [...steady.members, 'shifts', 'oscillations', 'gusts', 'gradient'],
    rows: [...steady.rows, ...windFeatures(scenario)],
  };
  return { title: 'Wind', keys: [], rows: ways(scenario, 'wind', 'Wind', [...leftOut(scenario, isNeeded), shifty, ...others]) };
}

export function currentPart(scenario: Scenario): Part {
  const pattern = valueAt(scenario, 'current.pattern'),
    whirl: Way[] = pattern ? [{ title: 'The pattern in its file', members: ['pattern'], fresh: { pattern }, rows: [] }] : [];
  return {
    title: 'Current',
    keys: [],
    rows: ways(scenario, 'current', 'Current', [...leftOut(scenario, false), ...flowWays(scenario, 'current', 'Current', 0.2), ...whirl]),
  };
}

export function seaPart(scenario: Scenario): Part {
  const waves = valueAt(scenario, 'sea.waves');
  const hint = hasForecast(scenario) ? 'forecast' : undefined;
  const listed: Row = Array.isArray(waves)
    ? { is: 'note', text: `The scenario lists ${waves.length} of them.` }
    : entry('sea.waves', 'Sea', 'File', ['other']);
  return {
    title: 'Sea',
    keys: [],
    rows: ways(scenario, 'sea', 'Sea', [
      ...leftOut(scenario, true),
      {
        title: 'A random sea',
        members: ['heightM', 'peakPeriodS', 'fromDeg', 'seed'],
        fresh: { heightM: 2.5, peakPeriodS: 8.5, fromDeg: 215, seed: 1 },
        rows: numbers('sea', 'Sea', {
          heightM: ['Significant height', 'm', hint],
          peakPeriodS: ['Peak period', 's', hint],
          fromDeg: ['From', '°', hint],
          seed: ['Seed'],
        }),
      },
      { title: 'Measured waves', members: ['waves'], fresh: { waves: '' }, rows: [listed] },
    ]),
  };
}
