// The form's boat: as the scenario describes it, or from a boat file.
import { drives, toDrive } from '../drives.ts';
import type { ServerFile } from '../results.ts';
import { bareName } from '../state/files.ts';
import { isOnEarth } from './earth.ts';
import { isBoatFile, withBoatFile } from './joining.ts';
import { valueAt } from './keys.ts';
import { type Edit, entry, type Numbers, numbers, type Part, type Row, ways } from './rows.ts';
import { type Kind, planners, type Scenario } from './scenario.ts';

const sailboatPart = (scenario: Scenario): Part => ({
  title: 'Boat',
  keys: [],
  rows: ways(scenario, 'boat', 'Boat', [
    {
      title: 'From a polar',
      members: ['polar', 'displacementKg'],
      fresh: { polar: 'keelboat.pol', displacementKg: 1100 },
      rows: [
        entry('boat.polar', 'Boat', 'Polar', ['polar']),
        ...numbers('boat', 'Boat', {
          displacementKg: ['Weight with crew', 'kg'],
          ...(isOnEarth(scenario) && { draughtM: ['Draught', 'm'] }),
        }),
      ],
    },
    {
      title: 'Linear thrust, for a beat only',
      members: valueAt(scenario, 'boat.model') === 'polar' ? ['c1', 'c2', 'k'] : ['model', 'c1', 'c2', 'k'],
      fresh: { model: 'linear-thrust', c1: 0.03, c2: 0.005, k: 0.7 },
      rows: numbers('boat', 'Boat', { c1: ['c1'], c2: ['c2'], k: ['k'] }),
    },
  ]),
});

const steering = (usualDeg: string): Numbers => ({
  maxAngleDeg: ['Steering angle', '°', usualDeg],
  maxAngleRateDegS: ['Steering rate', '°/s', 'no limit'],
});

const keysOfDrives: Record<string, Numbers> = {
  thruster: steering('72'),
  twin: { screwSpacingM: ['Between screws', 'm', 'beam / 2'] },
  rudder: { ...steering('35'), rudderAreaM2: ['Rudder area', 'm²', 'L × D / 30'], propWalk: ['Prop walk', 'of 1', '0'] },
};

function motorboatPart(scenario: Scenario, file: object): Part {
  const drive = String(valueAt(scenario, 'vessel.drive') ?? valueAt(file, 'vessel.drive') ?? 'thruster')
    .trim()
    .toLowerCase();
  const editOf = (chosen: string): Edit =>
    Object.fromEntries(Object.entries(toDrive(chosen)).map(([key, value]) => [`vessel.${key}`, value]));
  const options = Object.fromEntries(Object.entries(drives).map(([key, title]) => [title, editOf(key)]));
  return {
    title: 'Boat',
    keys: ['vessel'],
    rows: [
      ...numbers('vessel', 'Boat', {
        lengthM: ['Length', 'm'],
        beamM: ['Beam', 'm'],
        draughtM: ['Draught', 'm'],
        freeboardM: ['Freeboard', 'm', 'length / 8'],
        massKg: ['Weight', 'kg'],
      }),
      { is: 'choice', key: 'vessel.drive', name: 'Drive', chosen: String(valueAt(drives, drive) ?? ''), options },
      ...numbers('vessel', 'Boat', {
        maxThrustN: ['Maximum thrust', 'N'],
        maxThrustRateNs: ['Throttle rate', 'N/s', 'no limit'],
        ...keysOfDrives[drive],
        maxBowThrustN: ['Bow thruster', 'N', 'none'],
      }),
    ],
  };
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
        rows: [entry('ship.response', 'Ship', 'Table', ['other'])],
      },
    ]),
  ],
});

/** An empty field shows what the boat file gives. */
function hinted(row: Row, file: object): Row {
  if (row.is !== 'line') return row;
  const motorKn = valueAt(file, 'motorSpeedKn'),
    facts = {
      ...file,
      speedMs: typeof motorKn === 'number' ? ((motorKn * 1852) / 3600).toFixed(2) : motorKn,
      ...Object(valueAt(file, 'vessel')),
    };
  const hintOf = (key: string): string | undefined => valueAt(facts, key.replace(/^\w+\./, ''))?.toString();
  return { ...row, fields: row.fields.map((field) => ({ ...field, hint: hintOf(field.key) ?? field.hint })) };
}

export function boatPart(kind: Kind, scenario: Scenario, files: ServerFile[]): Part {
  const named = typeof scenario.boat === 'string' ? bareName(scenario.boat) : undefined,
    file = files.find(({ name }) => name === named)?.content ?? {};
  const own = { course: sailboatPart, dock: motorboatPart, roll: shipPart }[kind](scenario, file),
    offered = [...files.filter(isBoatFile).map(({ name }) => name), ...(named === undefined ? [] : [named])];
  const fromFiles = Object.fromEntries(offered.map((name) => [`From ${name}`, withBoatFile(name)])),
    [first, ...rest] = own.rows;
  const chosenOr = (title: string): string => (named === undefined ? title : `From ${named}`);

  // A course's own boat has the same key as its boat file, so it cannot override a part of it.
  if (first?.is === 'choice' && first.key === 'boat') {
    const choice = { ...first, chosen: chosenOr(first.chosen), options: { ...first.options, ...fromFiles } };
    return { ...own, rows: [choice, ...(named === undefined ? rest : [])] };
  }
  const [here, key] = ['Described here', kind === 'dock' ? 'vessel' : 'ship'];
  const described = { boat: undefined, [key]: { ...Object(valueAt(planners[kind].blank, key)), ...Object(valueAt(scenario, key)) } };
  const choice: Row = {
    is: 'choice',
    key: 'boat',
    name: 'Boat file',
    chosen: chosenOr(here),
    options: { [here]: described, ...fromFiles },
  };
  return { ...own, rows: [...(offered.length > 0 ? [choice] : []), ...own.rows.map((row) => hinted(row, file))] };
}
