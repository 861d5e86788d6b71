// What a scenario's form is made of. It is data, so that a message can be put in the form's words and under the right row.
import type { IconName } from '../ui/icon.tsx';
import { isInDegrees } from './earth.ts';
import { listAt, valueAt } from './keys.ts';

/** Keys to set, as one step. */
export type Edit = Record<string, unknown>;

export interface Field {
  key: string;
  /** Its name for a screen reader and in messages. */
  name: string;
  /** What holds if it is left empty. */
  hint?: string;
  /** It is a number, unless it is text, degrees, a file of some kinds, or one of some words, of which the first is the default. */
  takes?: 'text' | 'degrees' | string[] | Record<string, string>;
  /** What may be chosen in place of a file. The empty word leaves the key out. */
  words?: Record<string, string>;
}

export interface Action {
  icon: IconName;
  label: string;
  edit: Edit;
  /** The item that is picked after it. */
  picks?: string;
}

export type Row =
  | { is: 'line'; label: string; fields: Field[]; unit?: string; actions?: Action[] }
  | { is: 'choice'; key: string; name: string; chosen: string; options: Record<string, Edit> }
  | { is: 'item'; key: string; title: string; detail?: string; rows: Row[]; actions?: Action[] }
  | { is: 'buttons'; actions: Action[] }
  | { is: 'note'; text: string };

export interface Part {
  title: string;
  /** The keys whose errors belong here, if no row has them. */
  keys: string[];
  rows: Row[];
}

/** For each key: its label, its unit, and what holds if it is left empty. */
export type Numbers = Record<string, [label: string, unit?: string, hint?: string]>;

const nameOf = (owner: string, label: string): string => (owner ? `${owner} ${label.toLowerCase()}` : label);

export const numbers = (at: string, owner: string, table: Numbers): Row[] =>
  Object.entries(table).map(([member, [label, unit, hint]]) => ({
    is: 'line',
    label,
    unit,
    fields: [{ key: at ? `${at}.${member}` : member, name: nameOf(owner, label), hint }],
  }));

export const entry = (key: string, owner: string, label: string, takes: Field['takes'], more?: Partial<Field>): Row => ({
  is: 'line',
  label,
  fields: [{ key, name: nameOf(owner, label), takes, ...more }],
});

export const latLon = (at: string, owner: string, label = 'Lat, lon'): Row & { is: 'line' } => ({
  is: 'line',
  label,
  fields: [
    { key: `${at}.lat`, name: `${owner} latitude`, takes: 'degrees' },
    { key: `${at}.lon`, name: `${owner} longitude`, takes: 'degrees' },
  ],
});

/** In degrees or in metres, as it is given. One that is missing is asked for as the start is given. */
export function place(root: unknown, at: string, owner: string, label?: string): Row & { is: 'line' } {
  const given = valueAt(root, at) ?? valueAt(root, 'start'),
    [x, y] = Array.isArray(given) ? ['[0]', '[1]'] : ['.x', '.y'];
  const fields = [
    { key: at + x, name: `${owner} east` },
    { key: at + y, name: `${owner} north` },
  ];
  return isInDegrees(given) ? latLon(at, owner, label) : { is: 'line', label: label ?? 'East, north', unit: 'm', fields };
}

export const removal = (key: string, title: string): Action => ({ icon: 'remove', label: `Remove ${title}`, edit: { [key]: undefined } });

/** An item for each member of a list. */
export const items = (root: unknown, list: string, noun: string, rowsOf: (key: string, title: string) => Row[]): (Row & { is: 'item' })[] =>
  listAt(root, list).map((_, n) => {
    const [key, title] = [`${list}[${n}]`, `${noun} ${n + 1}`];
    return { is: 'item', key, title, rows: rowsOf(key, title), actions: [removal(key, title)] };
  });

export function addition(root: unknown, list: string, label: string, member: object): Action {
  const key = `${list}[${listAt(root, list).length}]`;
  return { icon: 'plus', label, edit: { [key]: member }, picks: key };
}

/** One of the ways in which a thing may be given. */
export interface Way {
  title: string;
  /** Its members, any of which shows that the thing is given this way. */
  members: string[];
  /** Their values when it is chosen. With none, the thing is left out. */
  fresh?: Edit;
  rows: Row[];
}

/** A choice among ways, and the rows of the one in use. A change drops only the members of the other ways. */
export function ways(root: unknown, key: string, name: string, all: Way[]): Row[] {
  const isGiven = (member: string): boolean => valueAt(root, `${key}.${member}`) !== undefined;
  const chosen =
    all.findLast(({ members }) => members.some(isGiven)) ??
    all.find(({ fresh }) => valueAt(root, key) === undefined || fresh !== undefined);
  const editOf = (way: Way): Edit => {
    if (!way.fresh) return { [key]: undefined };
    const dropped = all.flatMap(({ members }) => members).map((member) => [member, undefined]);
    return Object.fromEntries([...dropped, ...Object.entries(way.fresh)].map(([member, value]) => [`${key}.${member}`, value]));
  };
  const options = Object.fromEntries(all.map((way) => [way.title, editOf(way)]));
  return [{ is: 'choice', key, name, chosen: chosen?.title ?? '', options }, ...(chosen?.rows ?? [])];
}
