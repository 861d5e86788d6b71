// The way out of a berth or into one, drawn to scale.
import { type Child, placed, svg } from '../dom.ts';
import { hullPath } from '../hull.ts';
import type { Manoeuvre, Point, Route } from '../results.ts';
import type { Frame } from './chart.ts';
import { earthRadiusM, near, radians, unwrap } from './sphere.ts';
import { placeOf } from './track.ts';

type Step = Pick<Manoeuvre['track'][number], 'lat' | 'lon' | 'headingDeg'>;

const metresPerDeg = earthRadiusM * radians;

/** A shorter hull is a speck, and the chart's own symbol stands for it. */
const leastHullPx = 6;

const ghostLengthsApart = 2.5;

const pxPerM = (frame: Frame, { track: [first] }: Manoeuvre): number =>
  frame.pxPerDeg / metresPerDeg / Math.cos((first?.lat ?? 0) * radians);

const isClose = (frame: Frame, manoeuvre: Manoeuvre): boolean => manoeuvre.lengthM * pxPerM(frame, manoeuvre) >= leastHullPx;

export const lineOf = ({ track }: Manoeuvre): Point[] => unwrap(track.map(placeOf));

function hull(kind: string, frame: Frame, manoeuvre: Manoeuvre, step: Step | undefined): Child {
  if (!step || !frame.shows(placeOf(step))) return undefined;
  const scale = pxPerM(frame, manoeuvre);
  return svg('path', {
    class: kind,
    d: hullPath(manoeuvre.lengthM * scale, manoeuvre.beamM * scale),
    transform: placed(frame.pixel(placeOf(step)), step.headingDeg),
  });
}

function ghostsOf({ track, lengthM }: Manoeuvre): Step[] {
  let runM = 0;
  return track.filter((step, n) => {
    runM += step.speedMs * (step.t - (track[n - 1]?.t ?? 0));
    const isDue = runM >= ghostLengthsApart * lengthM;
    if (isDue) runM = 0;
    return isDue;
  });
}

/** What the plan kept off, which goes under the route. */
export const harbourGround = (frame: Frame, route: Route | undefined): Child[] =>
  (route?.manoeuvres ?? [])
    .filter((manoeuvre) => isClose(frame, manoeuvre))
    .map(({ obstacles }) => svg('path', { class: 'kept-off', d: frame.path(obstacles.map(unwrap), true) }));

export const harbourTracks = (frame: Frame, route: Route): Child[] =>
  (route.manoeuvres ?? []).flatMap((manoeuvre) => {
    const { kind, track } = manoeuvre,
      berths = [kind !== 'docking' && track[0], kind !== 'departure' && track.at(-1)].filter((step) => step !== false);
    const hulls = () => [
      ...ghostsOf(manoeuvre).map((step) => hull('ghost faded', frame, manoeuvre, step)),
      ...berths.map((step) => hull('berth', frame, manoeuvre, step)),
    ];
    return [...(isClose(frame, manoeuvre) ? hulls() : []), svg('path', { class: 'leg harbour', d: frame.path([lineOf(manoeuvre)]) })];
  });

/** The hull at a time, if it is in a harbour then and large enough to see. */
export function harbourBoat(frame: Frame, route: Route | undefined, time: number): Child {
  const all = route?.manoeuvres ?? [],
    at = Math.max(time, all[0]?.kind === 'departure' ? Date.parse(all[0].from) : 0);
  // The route's times are in whole seconds.
  const manoeuvre = all.find(({ from, to }) => at >= Date.parse(from) - 1000 && at <= Date.parse(to) + 1000);
  if (!manoeuvre || !isClose(frame, manoeuvre)) return undefined;
  const seconds = (at - Date.parse(manoeuvre.from)) / 1000,
    index = manoeuvre.track.findLastIndex(({ t }, n) => n === 0 || t <= seconds);
  const [before, after = before] = manoeuvre.track.slice(index, index + 2);
  if (!before || !after) return undefined;
  const share = after.t > before.t ? Math.max(0, seconds - before.t) / (after.t - before.t) : 0,
    between = (key: keyof Step): number => before[key] + share * (near(after[key], before[key]) - before[key]);
  return hull('boat', frame, manoeuvre, { lat: between('lat'), lon: between('lon'), headingDeg: between('headingDeg') });
}
