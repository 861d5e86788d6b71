import type { Manoeuvre, Point } from '../results.ts';
import { isDragging } from '../state/history.ts';
import { watch } from '../state/watch.ts';
import { type Chart, closestZoom, type Frame } from './chart.ts';
import { lineOf } from './harbour.ts';
import type { Model } from './model.ts';
import { unwrap } from './sphere.ts';
import { legsOf, placeOf } from './track.ts';

const harbourZoom = 9;

/** A hull is then 50 pixels long on the equator, and 100 at 60°. */
const berthZoomAtOneMetre = 21.9;

/** The corner that the key may come to fill, once there is a route. */
const [keyWidePx, keyHighPx] = [340, 240];

const clearOfKeyPx = 24;

/** Whether the passage can be shown beside or above the open key. */
export const hasRoomForKey = ({ width, height }: Frame): boolean => width > 2 * keyWidePx || (innerWidth > 600 && height > 1.6 * keyHighPx);

/** Keeps the passage in view when another is opened, a place is typed or the tablet is turned, until the user chooses a view. */
export function camera(model: Model, chart: Chart, keyOf: () => HTMLDetailsElement | null) {
  const { map, frame } = chart;
  let isFitted = true,
    isOnBoat = false,
    fittedFor: unknown;
  const stops = (): Point[] => {
    const { from, to, via } = model.places.value;
    return [from, ...via.map((mark) => mark.at), to].filter((place) => place !== undefined);
  };
  /** From the bottom left. The key is made after the first view is chosen. */
  const keyCorner = (): Point => {
    const key = keyOf(),
      [wide, high] = key ? [key.offsetLeft + key.offsetWidth, frame.value.height - key.offsetTop] : [0, 0];
    const [leastWide, leastHigh] = (key?.open ?? hasRoomForKey(frame.value)) ? [keyWidePx, keyHighPx] : [0, 0];
    return [Math.max(wide + clearOfKeyPx, leastWide), Math.max(high + clearOfKeyPx, leastHigh)];
  };
  const isUnderKey = (place: Point): boolean => {
    const [[x, y], [wide, high]] = [frame.value.pixel(place), keyCorner()];
    return x < wide && y > frame.value.height - high;
  };
  const fit = (): void => {
    const route = model.route.isBusy.value ? undefined : model.route.result.value;
    if (stops().length === 0 || map.getContainer().clientWidth === 0) return;
    const line = unwrap([...stops(), ...(route ? legsOf(route).flat().toReversed() : [])]);
    chart.fit(line);
    const { width, height } = frame.value,
      [left, bottom] = keyCorner();
    if (stops().some(isUnderKey) && (width > 2 * left || height > 1.6 * bottom)) chart.fit(line, width > 2 * left ? { left } : { bottom });
    model.closeUp.value = undefined;
    [isFitted, isOnBoat, fittedFor] = [true, false, model.work.now.value.passage.saved];
  };
  const zoom = (by: number): void => {
    isFitted = false;
    map.zoomTo(map.getZoom() + by, { duration: 200 });
  };
  /** Brings a place to the middle, close enough to make out its harbour. */
  const visit = (center: Point): void => {
    isFitted = isOnBoat = false;
    map.jumpTo({ center, zoom: Math.max(map.getZoom(), harbourZoom) });
  };
  /** The whole way in or out, or if that is shown already, the berth itself. */
  const showHarbour = (manoeuvre: Manoeuvre): void => {
    const [line, berthZoom] = [lineOf(manoeuvre), Math.min(closestZoom, berthZoomAtOneMetre - Math.log2(manoeuvre.lengthM))];
    isFitted = isOnBoat = false;
    if (model.closeUp.value !== manoeuvre.kind || map.getZoom() > berthZoom - 0.1) chart.fit(line, {}, berthZoom);
    else map.jumpTo({ center: line.at(manoeuvre.kind === 'departure' ? 0 : -1), zoom: berthZoom });
    model.closeUp.value = manoeuvre.kind;
  };
  /** Keeps the boat in view from now on, until the chart is panned. */
  const showBoat = (): void => {
    const boat = model.following.status.value?.boat;
    if (boat) visit(placeOf(boat));
    isOnBoat = true;
  };
  watch([model.following.status], () => {
    const boat = model.following.status.value?.boat;
    if (!boat || !isOnBoat || map.isMoving()) return;
    const [[x, y], { width, height }] = [frame.value.pixel(placeOf(boat)), frame.value];
    if (Math.max(Math.abs(x / width - 0.5), Math.abs(y / height - 0.5)) > 0.25) map.jumpTo({ center: placeOf(boat) });
  });
  map.on('dragstart', () => (isOnBoat = false));
  map.on('zoomend', () => map.getZoom() < harbourZoom && (model.closeUp.value = undefined));
  map.on('movestart', ({ originalEvent }) => (isFitted &&= !originalEvent));
  map.getContainer().addEventListener('wheel', () => (isFitted = false), { passive: true });
  map.on('resize', () => isFitted && fit());
  watch([model.places], () => {
    const { from, to } = model.places.value;
    if (!from || !to || isDragging.value) return;
    const isHidden = (place: Point): boolean => !frame.value.shows(place) || isUnderKey(place);
    if (fittedFor !== model.work.now.value.passage.saved || (isFitted && stops().some(isHidden))) fit();
  });
  return { fit, zoom, visit, showHarbour, showBoat };
}
