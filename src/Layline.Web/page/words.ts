import type { Notice } from './results.ts';
import { fromClock, offsetMs, zoneName } from './state/zone.ts';

export const hourMs = 3_600_000;

const two = (value: number): string => String(value).padStart(2, '0');

export const count = (number: number, thing: string): string => `${number} ${thing}${number === 1 ? '' : 's'}`;

export const compass = (degrees: number): string => `${String(((Math.round(degrees) % 360) + 360) % 360).padStart(3, '0')}°`;

export const wholeMinutes = (hours: number): number => Math.floor(hours * 60 + 1e-4);

/** As the command line writes it: 2 d 3 h 10 min. */
export function span(hours: number): string {
  const minutes = wholeMinutes(hours);
  if (minutes < 60) return `${minutes} min`;
  return `${minutes < 1440 ? '' : `${Math.floor(minutes / 1440)} d `}${Math.floor(minutes / 60) % 24} h ${two(minutes % 60)} min`;
}

export const litres = (all: number): string => `${all.toLocaleString('en', { maximumFractionDigits: all < 100 ? 1 : 0 })} L`;

export const tonnes = (all: number): string => (all < 1 ? `${(1000 * all).toFixed(0)} kg` : `${all.toFixed(1)} t`);

/** A figure with its unit, or nothing if it is not known. */
export const fixed = (value: number | null | undefined, unit: string, decimals = 1): string =>
  typeof value === 'number' ? value.toFixed(decimals) + unit : '';

export const seconds = (total: number): string => `${Math.floor(total / 60)}:${two(Math.floor(total % 60))}`;

export const minutesAndSeconds = (total: number): string => `${Math.floor(total / 60)} min ${two(Math.floor(total % 60))} s`;

/** Mon 1 Jun 06:00, in the chosen zone. */
export function clockTime(time: number | string): string {
  const at = new Date(time).getTime(),
    [weekday = '', day, month, , clock = ''] = new Date(at + offsetMs(at)).toUTCString().split(' ');
  return `${weekday.slice(0, 3)} ${Number(day)} ${month} ${clock.slice(0, 5)}`;
}

/** Mon 1 Jun 08:00 UTC+2. */
export const zonedTime = (time: number | string): string => `${clockTime(time)} ${zoneName(time)}`;

/** The column of a table that has each row's time. If summer time begins or ends within it, each row has its zone. */
export function timeColumn<Row>(title: string, rows: Row[], timeOf: (row: Row) => number | string): [string, (row: Row) => string] {
  const [zone, other] = new Set(rows.map((row) => zoneName(timeOf(row))));
  return other ? [title, (row) => zonedTime(timeOf(row))] : [`${title}, ${zone}`, (row) => clockTime(timeOf(row))];
}

/** The times in a range that are multiples of a step by the zone's clocks, and not by UTC. */
export function roundTimes(start: number, end: number, stepMs: number): number[] {
  const ahead = offsetMs(start),
    first = Math.ceil((start + ahead) / stepMs) * stepMs;
  return Array.from({ length: Math.max(0, Math.floor((end + ahead - first) / stepMs) + 1) }, (_, n) => fromClock(first + n * stepMs));
}

/** 06:00, Mon 1 at midnight, or 1 Jun between ticks that are days apart. */
export function dateTick(time: number, stepMs: number): string {
  const [weekday, day, month, clock = ''] = clockTime(time).split(' ');
  return stepMs > 48 * hourMs ? `${day} ${month}` : clock === '00:00' ? `${weekday} ${day}` : clock;
}

export const iso = (time: number): string => new Date(time).toISOString().replace(/(:00)?\.\d+Z$/, 'Z');

export const sentence = (text: string): string => (/^\S*[._]\S/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));

const namedKey = /`([A-Za-z]+)`/g;

/** The settings that a message names. */
export const keysIn = (message: string): string[] => [...message.matchAll(namedKey)].map(([, key = '']) => key);

/** What the page calls each setting. */
const names = new Map([
  ['grib', 'a forecast'],
  ['polar', 'a polar'],
  ['sail', 'a second sail'],
  ['fuelCurve', 'a fuel curve'],
  ['ship', 'a ship file'],
  ['chart', 'a chart'],
  ['climate', 'the climate'],
  ['places', '“Your waypoints”'],
]);

/** Has messages call a setting by the label of its field. */
export const nameSetting = (key: string, label: string): void => void names.set(key, `“${label}”`);

export const isNamed = (key: string): boolean => names.has(key);

/** A message with the page's words for its settings. The page wrote the request, so its lines mean nothing to the user. */
export function plain({ message, setting }: Notice): string {
  const nameOf = (key: string): string => names.get(key) ?? key;
  return sentence(
    message
      .replace(/^request, line \d+: (\w*)/, (_, word: string) => (word === setting ? nameOf(word) : word))
      .replace("'forecast get'", '“Get forecast”')
      .replace("with 'polar show'", 'under “Polar”')
      .replaceAll(namedKey, (_, key: string) => nameOf(key)),
  );
}

/** An override of the direction of writing, in a name, would turn the words and figures after it round. */
export const undirected = (text: string): string => text.replaceAll(/[\u202A-\u202E\u2066-\u2069]/g, '\uFFFD');

/** A file's name without its ending. */
export const stem = (name: string): string => name.replace(/(.)\.\w+$/, '$1');

/** What is no number goes as it was typed. It may have a unit, and otherwise the server refuses it. */
export function numberOr(typed: string): number | string {
  const text = typed.replace('−', '-').replace(/^(-?\d*),(\d{1,2})(?![\d,.])/, '$1.$2');
  return /^[-+]?[\d.]+$/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}
