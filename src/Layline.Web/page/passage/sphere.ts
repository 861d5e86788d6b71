import type { Point } from '../results.ts';

export const radians = Math.PI / 180;

export const earthRadiusM = 6_371_008.8;

/** The same meridian, within 180° of another. */
export const near = (lon: number, other: number): number => lon + 360 * Math.round((other - lon) / 360);

/** A line whose longitudes run on across 180°. */
export function unwrap(line: Point[]): Point[] {
  let last = line[0]?.[0] ?? 0;
  return line.map(([lon, lat]) => [(last = near(lon, last)), lat]);
}

const unit = ([lon, lat]: Point): [number, number, number] => [
  Math.cos(lat * radians) * Math.cos(lon * radians),
  Math.cos(lat * radians) * Math.sin(lon * radians),
  Math.sin(lat * radians),
];

/** The angle between two places, in radians. */
export function apart(a: Point, b: Point): number {
  const [p, q] = [unit(a), unit(b)];
  return 2 * Math.asin(Math.min(1, Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) / 2));
}

/** The place that lies a share of the way along a great circle. */
export function between(a: Point, b: Point, share: number): Point {
  const angle = apart(a, b),
    [p, q] = [unit(a), unit(b)];
  if (angle < 1e-9) return a;
  const [u, v] = [Math.sin((1 - share) * angle), Math.sin(share * angle)];
  const [x, y, z] = [u * p[0] + v * q[0], u * p[1] + v * q[1], u * p[2] + v * q[2]];
  return [near(Math.atan2(y, x) / radians, a[0]), Math.atan2(z, Math.hypot(x, y)) / radians];
}

export function greatCircle(a: Point, b: Point): Point[] {
  const pieces = Math.max(1, Math.ceil(apart(a, b) / (0.2 * radians)));
  return Array.from({ length: pieces + 1 }, (_, n) => between(a, b, n / pieces));
}

/** The course that leaves one place for another. */
export function bearing(a: Point, b: Point): number {
  const [east, from, to] = [(b[0] - a[0]) * radians, a[1] * radians, b[1] * radians];
  return (
    Math.atan2(Math.sin(east) * Math.cos(to), Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east)) / radians
  );
}
