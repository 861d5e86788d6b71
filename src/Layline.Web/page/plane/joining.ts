// What new files do to the scenario that is open.
import type { ServerFile } from '../results.ts';
import { bareName } from '../state/files.ts';
import { isOnEarth } from './earth.ts';
import { valueAt } from './keys.ts';
import type { Edit } from './rows.ts';
import type { Kind, Scenario } from './scenario.ts';

/** The kinds of file that each key of a scenario on the earth takes. */
export const earthFiles = { grib: ['forecast', 'sea'], coast: ['coast'], chart: ['chart'], avoid: ['zones'] };

export const isBoatFile = ({ kind, content = {} }: ServerFile): boolean =>
  kind === 'passage' && 'vessel' in content && !Object.keys(content).some((key) => /^(from|to)/.test(key));

/** A boat file replaces what the scenario says of its boat, which would override it. */
export const withBoatFile = (name: string): Edit => ({ boat: name, vessel: undefined, ship: undefined });

export const names = (document: unknown, name: string): boolean =>
  typeof document === 'string'
    ? bareName(document.trim()) === name
    : typeof document === 'object' && Object.values(document ?? {}).some((member) => names(member, name));

/** The edit by which a scenario takes up a file, if it can. A new forecast of wind replaces the old one, as in a passage. */
export function joining(kind: Kind, scenario: Scenario, file: ServerFile, old: ServerFile[]): Edit | undefined {
  if (isBoatFile(file)) return withBoatFile(file.name);
  if (file.kind === 'polar' && kind === 'course')
    return valueAt(scenario, 'boat.polar') === undefined ? { boat: { polar: file.name } } : { 'boat.polar': file.name };
  const key = Object.entries(earthFiles).find(([, kinds]) => kinds.includes(file.kind))?.[0];
  if (key === undefined || !isOnEarth(scenario)) return undefined;
  const isReplaced = (name: unknown): boolean =>
    key === 'coast' || (file.kind === 'forecast' && old.some((one) => one.kind === 'forecast' && names(name, one.name)));
  const kept = [valueAt(scenario, key) ?? []].flat().filter((name) => !isReplaced(name));
  return { [key]: kept.length > 0 ? [...kept, file.name] : file.name };
}
