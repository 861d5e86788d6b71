// Everything on the chart that is a line. It is SVG over the map, so a new route shows without a pass through WebGL.
import { computed, type ReadonlySignal } from '@preact/signals';
import { type Child, fill, placed, svg } from '../dom.ts';
import type { Analysis, Field, Point, Route, Sweep } from '../results.ts';
import { watch } from '../state/watch.ts';
import { timeZone } from '../state/zone.ts';
import { clockTime } from '../words.ts';
import type { Frame } from './chart.ts';
import { graticulePath } from './graticule.ts';
import { harbourBoat, harbourGround, harbourTracks } from './harbour.ts';
import { anchorsAlong, type Label, type LabelSource } from './labels.ts';
import type { LayerChoice } from './layers.ts';
import type { Model } from './model.ts';
import type { Places } from './places.ts';
import { farthestFirst, gain, type Rival } from './rivals.ts';
import { unwrap } from './sphere.ts';
import { fixAt, legsOf, modeOf, placeOf } from './track.ts';

const asidePx = 70;

const path = (kind: string, d: string): Child => d !== '' && svg('path', { class: kind, d });

export const boatShape = 'M0-12C5-6 6 2 4.5 9h-9C-6 2-5-6 0-12z';

function edge(frame: Frame, field: Field | undefined, kind: string): Child {
  if (!field) return undefined;
  const { westDeg: west, southDeg: south, northDeg: north } = field,
    east = west + field.widthDeg;
  const sides: Point[][] =
    field.widthDeg >= 360
      ? []
      : [
          [
            [west, south],
            [west, north],
          ],
          [
            [east, south],
            [east, north],
          ],
        ];
  return path(
    `edge ${kind}`,
    frame.path([
      [
        [west, south],
        [east, south],
      ],
      [
        [west, north],
        [east, north],
      ],
      ...sides,
    ]),
  );
}

const zones = (frame: Frame, places: Places): Child[] => [
  ...places.zones.map((zone) => path(zone.isArea ? 'zone' : 'zone open', frame.path(zone.lines, zone.isArea))),
  ...places.via.map(({ at, otherEnd }) => otherEnd && path('gate', frame.path([unwrap([at, otherEnd])]))),
];

const analysis = (frame: Frame, found: Analysis | undefined): Child[] => [
  path('corridor', frame.path(found?.corridor?.lines.map(unwrap) ?? [], true)),
  ...(found?.isochrones ?? []).map(({ lines }) => path('isochrone', frame.path(lines.map(unwrap)))),
];

const rivals = (frame: Frame, all: Rival[], picked: string | undefined): Child[] =>
  all
    .toSorted((a, b) => Number(a.tag === picked) - Number(b.tag === picked))
    .flatMap(({ tag, kind, route }) => {
      const line = route ? frame.path([legsOf(route).flat()]) : '',
        state = tag === picked ? ' picked' : '';
      return [path(`casing thin${state}`, line), path(kind + state, line)];
    });

function boat(frame: Frame, route: Route | undefined, time: number, kind = ''): Child {
  const fix = route && fixAt(route, time);
  if (!fix) return undefined;
  const transform = placed(frame.pixel(fix.place), Math.round(fix.headingDeg));
  return svg(
    'path',
    kind ? { class: `consort ${kind}`, d: boatShape, transform: `${transform} scale(.75)` } : { class: 'boat', d: boatShape, transform },
  );
}

const ensemble = (frame: Frame, robust: Sweep['robust']): Child[] => [
  ...(robust?.candidates ?? []).map(({ waypoints }) => waypoints && path('member', frame.path([legsOf({ waypoints }).flat()]))),
  robust && path('robust', frame.path([legsOf(robust).flat()])),
];

function legs(frame: Frame, route: Route | undefined): Child[] {
  if (!route) return [];
  const lines = legsOf(route);
  return [
    ...(route.depthProfile?.doubts ?? []).map(({ cause, line }) => path(`doubt ${cause}`, frame.path([unwrap(line)]))),
    path('casing', frame.path([lines.filter((_, n) => !route.waypoints[n]?.harbour).flat()])),
    ...harbourTracks(frame, route),
    ...route.waypoints
      .slice(0, -1)
      .map((at, n) => !at.harbour && path(`leg ${modeOf(at)}${at.beyondForecast ? ' beyond' : ''}`, frame.path(lines.slice(n, n + 1)))),
    ...route.waypoints.slice(0, -1).map((at) => {
      const [x, y] = frame.pixel(placeOf(at));
      if (at.wait) return svg('rect', { class: 'turn wait', x: x - 5, y: y - 5, width: 10, height: 10 });
      if (at.manoeuvre === 'gybe') return path('turn gybe', `M${x} ${y - 5}l5 5-5 5-5-5z`);
      return at.manoeuvre && svg('circle', { class: 'turn tack', cx: x, cy: y, r: 3.75 });
    }),
  ];
}

/** Where the boat has been and is, the course to steer, and its route if the chart shows another. */
function ownBoat(frame: Frame, { following, isFollowed }: Model): Child[] {
  const [{ boat: fix, steer, state } = {}, { trail, route }] = [following.status.value, following.voyage.value];
  if (!fix || !following.isOn) return [];
  const [at, isLapsed] = [frame.pixel(placeOf(fix)), state === 'stale' || following.silence.value !== undefined];
  const turned = (kind: string, d: string, degrees: number): Child =>
    svg('path', { class: kind, d, transform: placed(at, Math.round(degrees)) });
  const heading = fix.headingDeg ?? fix.courseDeg;
  return [
    route && !isFollowed.value && path('followed', frame.path([legsOf(route).flat()])),
    path('trail', frame.path([unwrap([...trail, placeOf(fix)])])),
    steer && !isLapsed && turned('to-steer', 'M0 0V-90', steer.headingDeg),
    turned(isLapsed ? 'own-boat lapsed' : 'own-boat', heading === null ? 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0' : boatShape, heading ?? 0),
  ];
}

export function lineLayers(model: Model, frame: ReadonlySignal<Frame>, layers: LayerChoice): SVGElement {
  const group = (name: string, cells: ReadonlySignal<unknown>[], draw: (view: Frame) => Child[]): SVGElement => {
    const element = svg('g', { class: name });
    watch([frame, ...cells], () => fill(element, ...draw(frame.value)));
    return element;
  };
  const { described, places, route, clock, following } = model,
    { all, picked } = layers.rivals;
  return svg(
    'svg',
    { class: 'lines', 'aria-hidden': 'true' },
    group('grid', [described], (view) => [
      path('graticule', graticulePath(view)),
      edge(view, described.value?.current, 'current'),
      edge(view, described.value?.wind, 'wind'),
    ]),
    group('harbours', [route.result], (view) => harbourGround(view, route.result.value)),
    group('analysis', [layers.analysis.result], (view) => analysis(view, layers.analysis.result.value)),
    group('ensemble', [layers.ensemble.result], (view) => ensemble(view, layers.ensemble.result.value?.robust)),
    group('others', [all, picked], (view) => rivals(view, all.value, picked.value)),
    group('zones', [places, described], (view) => [
      ...zones(view, places.value),
      path('gate', view.path(described.value?.lines?.map(unwrap) ?? [])),
    ]),
    group('route', [route.result], (view) => legs(view, route.result.value)),
    group('vessel', [route.result, all, clock.time], (view) => [
      ...all.value.map((rival) => boat(view, rival.route, clock.time.value, rival.kind)),
      // At the start of a route from the boat, the boat itself is drawn.
      !(model.isFollowed.value && clock.time.value === clock.range.value[0]) &&
        (harbourBoat(view, route.result.value, clock.time.value) ?? boat(view, route.result.value, clock.time.value)),
    ]),
    group('own', [following.status, following.silence, model.isFollowed], (view) => ownBoat(view, model)),
  );
}

/** Each rival's tag and cost, where it is farthest from the route. */
export function rivalLabels({
  route: { result },
  layers: {
    rivals: { all },
  },
}: Model): LabelSource {
  const labels = computed(() => {
    const own = result.value;
    return all.value.flatMap(({ tag, kind, route }): Label | [] => {
      if (!route) return [];
      const [text, anchors] = own ? [`${tag}: ${gain(route, own)}`, farthestFirst(route, own)] : [tag, legsOf(route).flat()];
      return { kind, text, anchors, stance: 'beside', sizePx: 11.5, weight: 600 };
    });
  });
  return { follows: [labels], labels: () => labels.value };
}

/** Each isochrone's time, a little to the left of where the boat then is. */
export function isochroneLabels({ route, layers }: Model): LabelSource {
  const labels = (frame: Frame): Label[] => {
    const own = route.result.value,
      ends = own?.waypoints.filter((_, n, all) => n === 0 || n === all.length - 1).map((at) => frame.pixel(placeOf(at))) ?? [];
    const [[fromX, fromY] = [0, 0], [toX, toY] = [0, 0]] = ends,
      aside = Math.atan2(fromX - toX, toY - fromY);
    return (layers.analysis.result.value?.isochrones ?? []).map(({ time, lines }) => {
      const fix = own && fixAt(own, Date.parse(time)),
        [x, y] = fix ? frame.pixel(fix.place) : [0, 0];
      const cost = (at: Point): number => Math.hypot(at[0] - x - asidePx * Math.cos(aside), at[1] - y - asidePx * Math.sin(aside));

      // Within a week, the day's name is enough.
      const [weekday, day, month, clock] = clockTime(time).split(' '),
        text = `${(own?.durationHours ?? 0) < 7 * 24 ? weekday : `${day} ${month}`} ${clock}`;
      return { kind: 'time', text, anchors: anchorsAlong(frame, lines.map(unwrap), cost), sizePx: 10.5, weight: 500 };
    });
  };
  return { follows: [layers.analysis.result, timeZone], labels };
}
