// An end of a passage is a place, a berth or a race's line, each under a key of its own.
import type { Settings } from '../results.ts';

export type End = 'from' | 'to';

export const ends: End[] = ['from', 'to'];

export const berthKey = { from: 'fromBerth', to: 'toBerth' } as const;

export const lineKey = { from: 'startLine', to: 'finishLine' } as const;

/** A berth is a position, and after its last comma a heading. */
export function berthIn(settings: Settings, end: End): { position: string; heading: string } | undefined {
  const text = settings[berthKey[end]]?.toString(),
    [, position = text, heading = ''] = /^(.*)[,;]([^,;]*)$/.exec(text ?? '') ?? [];
  return position === undefined ? undefined : { position, heading: heading.trim() };
}

/** The key that gives an end, if any does. */
export const keyOfEnd = (settings: Settings, end: End): string | undefined =>
  [berthKey[end], end, lineKey[end]].find((key) => Boolean(settings[key]));

export const hasEnds = (settings: Settings): boolean => ends.every((end) => keyOfEnd(settings, end));

/** Changes that leave each end under one key. A berth that is moved to a position, and not to a name, keeps its heading. */
export function withOneKeyEach(settings: Settings, changes: Settings): Settings {
  const cleared = ends.flatMap((end): Settings[] => {
    const [key, berth] = [keyOfEnd(changes, end), berthIn(settings, end)];
    if (!key) return [];
    const none = { [end]: undefined, [berthKey[end]]: undefined, [lineKey[end]]: undefined },
      isMoved = key === end && berth && !(berthKey[end] in changes) && /\d.*[,;\sNS].*\d/i.test(String(changes[end]));
    return [none, isMoved ? { [berthKey[end]]: `${changes[end]},${berth.heading}` } : { [key]: changes[key] }];
  });
  return Object.assign({}, changes, ...cleared) as Settings;
}

/** Each end under the other's keys. */
export const swapped = (settings: Settings): Settings => ({
  from: settings.to,
  to: settings.from,
  fromBerth: settings.toBerth,
  toBerth: settings.fromBerth,
  startLine: settings.finishLine,
  finishLine: settings.startLine,
});
