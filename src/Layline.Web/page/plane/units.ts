// A scenario's number may be text with a unit of its own. The server reads it for the plan, and this reads it only for the picture.
import type { Scenario } from './scenario.ts';

/** The end of a key, and the size of each unit in the key's own. */
const kinds: [RegExp, [RegExp, number][]][] = [
  [
    /Ms$/,
    [
      [/^(kn|kt|knot)s?$/, 1852 / 3600],
      [/^(m\/s|ms|mps)$/, 1],
      [/^(km\/?h|kph)$/, 1 / 3.6],
      [/^mph$/, 0.44704],
    ],
  ],
  [
    /Deg$/,
    [
      [/^([°º]t?|deg(ree)?s?)$/, 1],
      [/^rad(ian)?s?$/, 180 / Math.PI],
    ],
  ],
  [
    /^([xy]|polygon)$|M$/,
    [
      [/^(m|met(re|er)s?)$/, 1],
      [/^(km|kilomet(re|er))s?$/, 1000],
      [/^(nmi?|nauticalmile)s?$/, 1852],
      [/^cms?$/, 0.01],
      [/^(fts?|foot|feet)$/, 0.3048],
    ],
  ],
  [
    /S$/,
    [
      [/^(s|sec(ond)?s?)$/, 1],
      [/^(m|min(ute)?s?)$/, 60],
      [/^(h|(hr|hour)s?)$/, 3600],
      [/^(d|days?)$/, 86_400],
    ],
  ],
  [
    /N$/,
    [
      [/^(n|newtons?)$/, 1],
      [/^kns?$/, 1000],
    ],
  ],
];

/** A latitude or a longitude, in decimal degrees or as `50 29.7N`. */
function degreesIn(text: string): number {
  const parts = text.replace(/['′’](?=[.,]\d)/, '').match(/\d*[.,]?\d+/g) ?? ['none'],
    isNegative = /^\s*[-−–—‐]|(?<![a-z])(s|w|south|west)(?![a-z])/i.test(text);
  return Number(text) || parts.reduce((sum, part, n) => sum + Number(part.replace(',', '.')) / 60 ** n, 0) * (isNegative ? -1 : 1);
}

function read(value: unknown, key: string): unknown {
  if (Array.isArray(value)) return value.map((item: unknown) => read(item, key));
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(Object.entries(value).flatMap(([name, member]) => (member === null ? [] : [[name, read(member, name)]])));
  if (typeof value === 'string' && (key === 'lat' || key === 'lon')) return degreesIn(value);
  const units = kinds.find(([ending]) => ending.test(key))?.[1];
  if (typeof value !== 'string' || !units) return value;
  const text = value
      .replace('−', '-')
      .replaceAll(/\s|\.$/g, '')
      .toLowerCase(),
    [, digits, unit = ''] = /^([-+]?[\d.]+(?:e[-+]?\d+)?)(.*)$/.exec(text) ?? [];
  return Number(digits) * (unit === '' ? 1 : (units.find(([spelling]) => spelling.test(unit))?.[1] ?? NaN));
}

/** The scenario in plain numbers. What is no number is NaN, and is not drawn. */
export const inNumbers = (scenario: Scenario): Scenario => read(scenario, '') as Scenario;
