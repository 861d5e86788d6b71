// Where the passage's places are. Each is read from its own text, so one that cannot be read takes no other off the chart.
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { ask } from '../api.ts';
import type { Description, Mark, Point, Settings, Zone } from '../results.ts';
import { watch } from '../state/watch.ts';
import { berthIn, type End, keyOfEnd } from './ends.ts';
import { decimalMark, decimalPlace, decimalZone, listOf } from './marks.ts';

export type Described = Description & { asked: Settings };

/** A `row` is an index into the passage's `via` or `zone`. A file of marks is one row, and a zone from a file has none. */
export interface Places {
  from?: Point;
  to?: Point;
  via: (Mark & { row: number })[];
  zones: (Zone & { row?: number })[];
}

type Reading = Partial<Description>;

function placesIn(settings: Settings, whole: Described | undefined, read: (part: Settings) => Reading | undefined): Places {
  const end = (which: End): Point | undefined => {
    const key = keyOfEnd(settings, which);
    if (key === undefined) return keyOfEnd(whole?.asked ?? {}, which) === undefined ? whole?.[which] : read({ demo: true })?.[which];
    const text = String(settings[key]);
    return (
      decimalPlace(berthIn(settings, which)?.position ?? text) ?? (whole?.asked[key] === text ? whole : read({ [key]: text }))?.[which]
    );
  };
  const asked = listOf(whole?.asked.via);
  const marks = (text: string): Mark[] => {
    const known = decimalMark(text) ?? (whole?.via.length === asked.length ? whole.via[asked.indexOf(text)] : undefined);
    if (known) return [known];
    // A file of marks may hold the ends too, which are then left out.
    return asked.length === 1 && asked[0] === text ? (whole?.via ?? []) : (read({ via: [text] })?.via ?? []);
  };
  const hasSameFiles = String(whole?.asked.avoid) === String(settings.avoid);
  const filed = settings.avoid && (hasSameFiles ? whole : read({ avoid: settings.avoid }))?.zones?.filter((zone) => !zone.isDrawn);
  return {
    from: end('from'),
    to: end('to'),
    via: listOf(settings.via).flatMap((text, row) => marks(text).map((mark) => ({ ...mark, row }))),
    zones: [
      ...listOf(settings.zone).flatMap((text, row) => {
        const zone = decimalZone(text) ?? read({ zone: [text] })?.zones?.[0];
        return zone ? [{ ...zone, row }] : [];
      }),
      ...(filed || []),
    ],
  };
}

/** What the description of the whole passage does not give is asked for piece by piece, once that description is in or has failed. */
export function placesOf(
  settings: ReadonlySignal<Settings>,
  described: ReadonlySignal<Described | undefined>,
  isAwaited: ReadonlySignal<boolean>,
): ReadonlySignal<Places> {
  const readings = signal(new Map<string, Reading>()),
    asked = new Set<string>();
  const found = computed(() => {
    const wanted: Settings[] = [];
    const read = (part: Settings): Reading | undefined => {
      wanted.push(part);
      return readings.value.get(JSON.stringify(part));
    };
    return { places: placesIn(settings.value, described.value, read), wanted };
  });
  watch([found, isAwaited], () => {
    for (const part of isAwaited.value ? [] : found.value.wanted) {
      const key = JSON.stringify(part);
      if (asked.has(key)) continue;
      asked.add(key);
      // The route says what is wrong with a piece that is refused.
      ask<Reading>('passage', part).then(
        (reading) => (readings.value = new Map(readings.value).set(key, reading)),
        () => asked.delete(key),
      );
    }
  });
  return computed(() => found.value.places);
}
