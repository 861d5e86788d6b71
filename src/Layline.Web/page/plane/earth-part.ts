// The form's place on the earth, and what a scenario may take from there.
import { isInDegrees, isOnEarth } from './earth.ts';
import { earthFiles } from './joining.ts';
import { valueAt } from './keys.ts';
import { entry, latLon, numbers, type Part, type Row, ways } from './rows.ts';
import type { Scenario } from './scenario.ts';

/** A row for each file that a key names. */
function fileRows(scenario: Scenario, key: keyof typeof earthFiles, label: string): Row[] {
  const given = valueAt(scenario, key),
    row = (at: string, title: string): Row => entry(at, '', title, earthFiles[key], { words: { '': 'None' } });
  if (!Array.isArray(given)) return [row(key, label)];
  return Array.from({ length: Math.max(1, given.length) }, (_, n) => row(`${key}[${n}]`, n > 0 ? `${label} ${n + 1}` : label));
}

export function earthPart(scenario: Scenario): Part {
  const { start } = scenario;
  const origin = ways(scenario, 'origin', 'Origin', [
    { title: isInDegrees(start) ? 'Origin at the start' : 'Nowhere: metres only', members: [], rows: [] },
    {
      title: 'Origin at a position',
      members: ['lat', 'lon'],
      fresh: { lat: valueAt(start, 'lat'), lon: valueAt(start, 'lon') },
      rows: [latLon('origin', 'Origin')],
    },
  ]);
  const coasts = { '': 'Only round a chart', none: 'None: open water', world: 'Built in', gshhg: 'GSHHG' };
  const sources = [
    ...fileRows(scenario, 'grib', 'Forecast'),
    entry('depart', '', 'Depart', 'text', { hint: 'YYYY-MM-DDThh:mmZ' }),
    entry('coast', '', 'Coast', earthFiles.coast, { words: coasts }),
    ...fileRows(scenario, 'chart', 'Chart'),
    ...numbers('', '', { underKeelM: ['Under the keel', 'm', '0.5'] }),
    ...fileRows(scenario, 'avoid', 'Keep off'),
  ];
  // Their rows stay when the origin is taken away, so that they can be emptied.
  const isUsed = [...Object.keys(earthFiles), 'depart', 'underKeelM'].some((key) => valueAt(scenario, key) !== undefined);
  const offer: Row = { is: 'note', text: 'With an origin it can use a forecast and a chart, and go to a plotter or an autopilot.' };
  return { title: 'On the earth', keys: [], rows: [...origin, ...(isOnEarth(scenario) || isUsed ? sources : [offer])] };
}
