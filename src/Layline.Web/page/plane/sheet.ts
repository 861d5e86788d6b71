import type { Point } from '../results.ts';
import { cornersOf, type Plan, type Pose, type Scenario } from './scenario.ts';

const marginPx = 56;

/** West, south, east and north, in metres. */
export type Bounds = [number, number, number, number];

/** What must be in view: the places, the boundary and the track. A quay may run off the edge. */
export function boundsOf({ start, goal, marks = [], boundary, vessel }: Scenario, plan?: Plan): Bounds {
  const poses = [start, ...(goal ? [goal] : []), ...marks, ...(plan?.track ?? [])],
    room = 0.7 * (vessel?.lengthM ?? 1);
  const points = [...poses.map(({ x, y }): Point => [x, y]), ...(boundary?.polygon ? cornersOf(boundary) : [])];
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return [Math.min(...xs) - room, Math.min(...ys) - room, Math.max(...xs) + room, Math.max(...ys) + room];
}

/** Metres on the plane to pixels, with north up. */
export class Sheet {
  readonly width: number;
  readonly height: number;
  readonly pxPerM: number;
  readonly #centre: Point;

  constructor([west, south, east, north]: Bounds, width: number, height: number) {
    [this.width, this.height, this.#centre] = [width, height, [(west + east) / 2, (south + north) / 2]];
    this.pxPerM = Math.max(1e-6, Math.min((width - 2 * marginPx) / (east - west), (height - 2 * marginPx) / (north - south)));
  }

  pixel(place: Point | Pose): Point {
    const [x, y] = Array.isArray(place) ? place : [place.x, place.y];
    return [this.width / 2 + (x - this.#centre[0]) * this.pxPerM, this.height / 2 - (y - this.#centre[1]) * this.pxPerM];
  }

  /** To a decimetre. */
  place([x, y]: Point): Pose {
    const round = (metres: number): number => Math.round(metres * 10) / 10;
    return {
      x: round(this.#centre[0] + (x - this.width / 2) / this.pxPerM),
      y: round(this.#centre[1] - (y - this.height / 2) / this.pxPerM),
    };
  }
}
