// The tools that add marks, quays, obstacles and a boundary to a scenario.
import { signal } from '@preact/signals';
import { type Child, pathOf, svg } from '../dom.ts';
import type { Point } from '../results.ts';
import type { IconName } from '../ui/icon.tsx';
import { listAt } from './keys.ts';
import type { PlaneModel } from './model.ts';
import type { Kind, Pose } from './scenario.ts';
import type { Sheet } from './sheet.ts';

const closeEnoughPx = 14;
const newRadiusPx = 24;

export interface Tool {
  adds: 'mark' | 'circle' | 'polygon' | 'boundary';
  title: string;
  icon: IconName;
  hint: string;
}

const circle: Tool = { adds: 'circle', title: 'Add circle', icon: 'circle', hint: 'Click at the middle of the obstacle' };

export const toolsOf: Record<Kind, Tool[]> = {
  course: [
    { adds: 'mark', title: 'Add mark', icon: 'mark', hint: 'Click where it goes, or on a mark to round that again' },
    { adds: 'polygon', title: 'Draw obstacle', icon: 'zone', hint: 'Click each corner' },
    circle,
    { adds: 'boundary', title: 'Draw boundary', icon: 'boundary', hint: 'Click each corner of the water to stay in' },
  ],
  dock: [{ adds: 'polygon', title: 'Draw quay', icon: 'zone', hint: 'Click each corner' }, circle],
  roll: [],
};

export class Sketch {
  readonly tool = signal<Tool | undefined>(undefined);
  readonly corners = signal<Point[]>([]);
  readonly #model: PlaneModel;

  constructor(model: PlaneModel) {
    this.#model = model;
  }

  choose(tool: Tool | undefined): void {
    [this.tool.value, this.corners.value] = [tool, []];
  }

  put(sheet: Sheet, pixel: Point): void {
    const { x, y } = sheet.place(pixel),
      place = this.#model.written({ x, y }),
      [adds, corners] = [this.tool.value?.adds, this.corners.value];
    const isOn = (other: Point | Pose | undefined): boolean => {
      const [u, v] = other ? sheet.pixel(other) : [Infinity, 0];
      return Math.hypot(u - pixel[0], v - pixel[1]) < closeEnoughPx;
    };
    if (adds === 'mark') {
      const marks = listAt(this.#model.scenario.value, 'marks'),
        last = Math.max(0, marks.length - 1),
        again = (listAt(this.#model.shown.value, 'marks') as Pose[]).slice(0, last).findIndex(isOn);
      const mark = marks[again] ?? (marks.length > 0 ? { ...place, leave: 'port' } : place);
      this.#add(`marks[${last}]`, { marks: marks.toSpliced(last, 0, mark) });
    } else if (adds === 'circle') this.#addObstacle({ ...place, radiusM: Number((newRadiusPx / sheet.pxPerM).toPrecision(2)) });
    else if (isOn(corners[0]) || isOn(corners.at(-1))) this.finish();
    else if (adds) this.corners.value = [...corners, [x, y]];
  }

  finish(): void {
    const polygon = this.corners.value.map((corner) => this.#model.corner(corner));
    if (polygon.length < 3) return;
    if (this.tool.value?.adds === 'boundary') this.#add('boundary', { boundary: { polygon } });
    else this.#addObstacle({ polygon });
  }

  /** The corners so far, and the cross at which the keyboard puts the next. */
  draw(sheet: Sheet): Child[] {
    const pixels = this.corners.value.map((corner) => sheet.pixel(corner));
    return [
      this.tool.value && svg('path', { class: 'crosshair', d: `M${sheet.width / 2 - 9} ${sheet.height / 2}h18m-9-9v18` }),
      pixels.length > 1 && svg('path', { class: 'sketch', d: pathOf(pixels) }),
      ...pixels.map(([cx, cy]) => svg('circle', { class: 'sketch', cx, cy, r: 5 })),
    ];
  }

  #addObstacle(shape: object): void {
    const key = `obstacles[${listAt(this.#model.scenario.value, 'obstacles').length}]`;
    this.#add(key, { [key]: shape });
  }

  #add(key: string, edit: Record<string, unknown>): void {
    this.#model.change(edit);
    this.#model.picked.value = key;
    this.choose(undefined);
  }
}
