// A scenario on the earth is drawn on a plane, by the projection of the server's LocalPlane. Its edits go back in degrees.
import { earthRadiusM, near, radians } from '../passage/sphere.ts';
import type { Point } from '../results.ts';
import { valueAt } from './keys.ts';
import type { Pose } from './scenario.ts';

const diameterM = 2 * earthRadiusM;

/** How far from the origin a place may lie. */
const reachM = 250_000;

export type LatLon = { lat: number; lon: number };

export const isInDegrees = (place: unknown): boolean => (valueAt(place, 'lat') ?? valueAt(place, 'lon')) !== undefined;

export const isOnEarth = (scenario: object): boolean => ['origin', 'start'].some((key) => isInDegrees(valueAt(scenario, key)));

export class Plane {
  readonly origin: LatLon;
  readonly #sin: number;
  readonly #cos: number;

  constructor(origin: LatLon) {
    [this.origin, this.#sin, this.#cos] = [origin, Math.sin(origin.lat * radians), Math.cos(origin.lat * radians)];
  }

  flat([lon, lat]: Point): Point {
    const [sin, cos, east] = [Math.sin(lat * radians), Math.cos(lat * radians), (lon - this.origin.lon) * radians];
    const scale = diameterM / (1 + this.#sin * sin + this.#cos * cos * Math.cos(east));
    return [scale * cos * Math.sin(east), scale * (this.#cos * sin - this.#sin * cos * Math.cos(east))];
  }

  holds({ lat, lon }: LatLon): boolean {
    return Math.hypot(...this.flat([lon, lat])) <= reachM;
  }

  /** To a centimetre. */
  onEarth({ x, y }: Pose): LatLon {
    const [east, north, up] = [(2 * x) / diameterM, (2 * y) / diameterM, 1 - (x * x + y * y) / diameterM ** 2];
    const [outward, polar] = [this.#cos * up - this.#sin * north, this.#sin * up + this.#cos * north];
    const [lat, lon] = [Math.atan2(polar, Math.hypot(outward, east)) / radians, this.origin.lon + Math.atan2(east, outward) / radians];
    return { lat: Number(lat.toFixed(7)), lon: Number(near(lon, 0).toFixed(7)) };
  }

  /** The true bearing of the plane's y at a place. */
  convergenceDeg(at: Pose): number {
    const { lat, lon } = this.onEarth(at),
      half = radians / 2;
    const tilt = Math.sin((lat + this.origin.lat) * half) / Math.cos((lat - this.origin.lat) * half);
    return Math.atan(Math.tan((lon - this.origin.lon) * half) * tilt) / half;
  }

  /** A scenario in plain numbers, or a track, with an x and a y for each place in degrees, and with headings on the plane. */
  laid<T>(value: T): T {
    if (Array.isArray(value)) return value.map((item: unknown) => this.laid(item)) as T;
    if (typeof value !== 'object' || value === null) return value;
    const pose = Object.fromEntries(Object.entries(value).map(([key, member]) => [key, this.laid(member)])) as Pose & LatLon;
    if (isInDegrees(pose)) [pose.x, pose.y] = this.flat([pose.lon, pose.lat]);
    if (pose.headingDeg !== undefined) pose.headingDeg -= this.convergenceDeg(pose);
    return pose as T;
  }
}

/** Metres are from the origin. With none, a plane stays while it holds the start, so that the picture is still in a drag. */
export function planeOf(scenario: { origin?: LatLon; start?: object }, last: Plane | undefined): Plane | undefined {
  const { lat = NaN, lon = NaN } = (scenario.origin ?? scenario.start ?? {}) as Partial<LatLon>;
  if (!Number.isFinite(lat + lon)) return isOnEarth(scenario) ? last : undefined;
  const isKept = scenario.origin ? last?.origin.lat === lat && last.origin.lon === lon : last?.holds({ lat, lon });
  return isKept ? last : new Plane({ lat, lon });
}
