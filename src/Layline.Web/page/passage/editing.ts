// Changing the passage on the chart: handles to drag, and tools that add marks and zones.
import { Cell, watch } from '../cell.ts';
import { fill, h, icon, pathOf, svg } from '../dom.ts';
import { type Handle, Handles } from '../handles.ts';
import type { Places, Point, Zone } from '../results.ts';
import type { Chart, Frame } from './chart.ts';
import type { Model } from './model.ts';
import { apart, near, unwrap } from './sphere.ts';

const closeEnoughPx = 14;

function handlesOf(model: Model, frame: Frame, { from, to, via, zones }: Places): Handle[] {
  const handle = (
    label: string,
    kind: string,
    place: Point,
    moved: (place: Point) => Partial<Places>,
    rest: Partial<Handle> = {},
  ): Handle => ({ label, kind, at: frame.pixel(place), move: (pixel) => model.move(moved(frame.rounded(pixel))), ...rest });
  const marks = via.flatMap((mark, n) => {
    const label = `Mark ${n + 1}`,
      remove = (): void => model.move({ via: via.toSpliced(n, 1) });
    const end = (name: string, key: 'at' | 'otherEnd', place: Point, caption?: string): Handle =>
      handle(name, `mark ${mark.leave}`, place, (moved) => ({ via: via.with(n, { ...mark, [key]: moved }) }), { caption, remove });
    return [
      end(label, 'at', mark.at, mark.name ?? label),
      ...(mark.otherEnd ? [end(`${label}, other end`, 'otherEnd', mark.otherEnd)] : []),
    ];
  });
  const corners = zones.flatMap((zone, z) => {
    const ring = zone.isDrawn ? zone.lines.flat() : [],
      reshaped = (next: Point[]): Zone[] => zones.with(z, { ...zone, lines: [unwrap(next)] });
    return ring.map((corner, n) =>
      handle(`Zone ${z + 1}, corner ${n + 1}`, 'corner', corner, (moved) => ({ zones: reshaped(ring.with(n, moved)) }), {
        remove: () => model.move({ zones: ring.length > 3 ? reshaped(ring.toSpliced(n, 1)) : zones.toSpliced(z, 1) }),
      }),
    );
  });

  // A caption goes on the side away from the other end, and so clear of the route.
  const isEastbound = near(to[0], from[0]) > from[0];
  return [
    handle('Start', isEastbound ? 'start left' : 'start', from, (moved) => ({ from: moved }), { caption: 'Start' }),
    handle('Finish', isEastbound ? 'finish' : 'finish left', to, (moved) => ({ to: moved }), { caption: 'Finish' }),
    ...marks,
    ...corners,
  ];
}

/** A new mark goes where it adds least to the way. */
function addMark(model: Model, { from, to, via }: Places, at: Point): void {
  const stops = [from, ...via.map((mark) => mark.at), to];
  const detours = stops.slice(1).map((next, n) => apart(stops[n] ?? next, at) + apart(at, next) - apart(stops[n] ?? next, next));
  model.move({ via: via.toSpliced(detours.indexOf(Math.min(...detours)), 0, { name: null, at, leave: 'through' }) });
}

function addZone(model: Model, { zones }: Places, corners: Point[]): void {
  let number = 1;
  while (zones.some((zone) => zone.name === `Zone ${number}`)) number++;
  model.move({ zones: [...zones, { name: `Zone ${number}`, isArea: true, isDrawn: true, lines: [corners] }] });
}

export function editing(model: Model, chart: Chart) {
  const { frame, map } = chart,
    handles = new Handles(model.isDragging);
  watch([model.places, frame], () => handles.show(model.places.value ? handlesOf(model, frame.value, model.places.value) : []));

  const tool = new Cell<'mark' | 'zone' | undefined>(undefined),
    corners = new Cell<Point[]>([]);
  const choose = (next: typeof tool.value): void => {
    [tool.value, corners.value] = [next, []];
    if (next) map.getCanvas().focus();
  };
  const finish = (): void => {
    if (corners.value.length < 3) return;
    if (model.places.value) addZone(model, model.places.value, corners.value);
    choose(undefined);
  };
  const put = (pixel: Point): void => {
    const place = frame.value.rounded(pixel),
      [first, last] = [corners.value[0], corners.value.at(-1)];
    const isOn = (corner?: Point): boolean => {
      const [x, y] = corner ? frame.value.pixel(corner) : [Infinity, 0];
      return Math.hypot(x - pixel[0], y - pixel[1]) < closeEnoughPx;
    };
    if (tool.value === 'mark' && model.places.value) {
      addMark(model, model.places.value, place);
      choose(undefined);
    } else if (isOn(first) || isOn(last)) finish();
    else if (tool.value) corners.value = [...corners.value, [near(place[0], last?.[0] ?? 0), place[1]]];
  };
  map.doubleClickZoom.disable();
  map.on('click', ({ point }) => put([point.x, point.y]));
  map.getCanvas().addEventListener('keydown', (event) => {
    if (tool.value && event.key === ' ') put([frame.value.width / 2, frame.value.height / 2]);
    else if (event.key === 'Enter') finish();
    else return;
    event.preventDefault();
  });
  document.addEventListener('keydown', (event) => event.key === 'Escape' && choose(undefined));

  const buttons = (
    [
      ['mark', 'Add mark'],
      ['zone', 'Draw zone'],
    ] as const
  ).map(([name, title]) => {
    const button = h(
      'button',
      { class: 'plain', onclick: () => choose(tool.value === name ? undefined : name) },
      icon(name),
      h('span', {}, title),
    );
    watch([tool], () => (button.ariaPressed = String(tool.value === name)));
    return button;
  });
  const sketch = svg('svg', { class: 'lines', 'aria-hidden': 'true' }),
    hint = h('div', { class: 'hint card', role: 'status' });
  watch([tool, corners, frame], () => {
    const pixels = corners.value.map((corner) => frame.value.pixel(corner)),
      { width, height } = frame.value;
    fill(
      sketch,
      tool.value && svg('path', { class: 'crosshair', d: `M${width / 2 - 9} ${height / 2}h18m-9-9v18` }),
      pixels.length > 1 && svg('path', { class: 'zone', d: pathOf(pixels) }),
      ...pixels.map(([cx, cy]) => svg('circle', { class: 'zone', cx, cy, r: 5 })),
    );
  });
  watch([tool, corners], () => {
    hint.hidden = !tool.value;
    map.getCanvas().style.cursor = tool.value ? 'crosshair' : '';
    fill(
      hint,
      `${tool.value === 'mark' ? 'Click where the mark goes' : 'Click each corner'}, or pan by the arrow keys and press Space.`,
      tool.value === 'zone' && h('button', { disabled: corners.value.length < 3, onclick: finish }, 'Done'),
      h('button', { onclick: () => choose(undefined) }, 'Cancel'),
    );
  });
  return { buttons, overlays: [sketch, handles.element, hint] };
}
