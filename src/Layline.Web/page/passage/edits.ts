// The changes that can be made to a passage's places. Each works on the text, so it leaves alone whatever it is not about.
import type { Mark, Point } from '../results.ts';
import { swapped } from './ends.ts';
import { listOf, markText, type MarkParts, partsOf, placeText, textOf, zoneText } from './marks.ts';
import type { Model } from './model.ts';
import { apart, between } from './sphere.ts';

const rowsOf = (model: Model, key: 'via' | 'zone'): string[] => listOf(model.settings.value[key]);

export const removeRow = (model: Model, key: 'via' | 'zone', row: number): void =>
  model.change({ [key]: rowsOf(model, key).toSpliced(row, 1) });

export function setMarkParts(model: Model, row: number, parts: Partial<MarkParts>): void {
  model.change({ via: rowsOf(model, 'via').map((text, n) => (n === row ? textOf({ ...partsOf(text), ...parts }) : text)) });
}

export function moveMarkRow(model: Model, row: number, to: number): void {
  const rows = rowsOf(model, 'via');
  model.change({ via: rows.toSpliced(row, 1).toSpliced(to, 0, ...rows.slice(row, row + 1)) });
}

/** Puts some marks in the place of one on the chart. If that came from a file, the file's other marks are written out too. */
export function replaceMark(model: Model, index: number, ...marks: Mark[]): void {
  const { via } = model.places.value,
    row = via[index]?.row;
  const written = via.flatMap((mark, n) => (n === index ? marks : mark.row === row ? [mark] : [])).map(markText);
  if (row !== undefined) model.change({ via: rowsOf(model, 'via').toSpliced(row, 1, ...written) });
}

/** A mark from the chart goes where it adds least to the way. */
export function addMark(model: Model, at: Point, text = placeText(at)): void {
  const { from = at, to = at, via } = model.places.value,
    stops = [from, ...via.map((mark) => mark.at), to];
  const detours = stops.slice(1).map((next, n) => apart(stops[n] ?? next, at) + apart(at, next) - apart(stops[n] ?? next, next));
  const index = detours.indexOf(Math.min(...detours)),
    next = via[index],
    rows = rowsOf(model, 'via');
  if (next && next.row === via[index - 1]?.row) replaceMark(model, index, { name: null, at, leave: 'through' }, next);
  else model.change({ via: rows.toSpliced(next?.row ?? rows.length, 0, text) });
}

/** A mark from the list goes last, half-way to the finish. */
export function appendMark(model: Model): void {
  const { from, to, via } = model.places.value,
    last = via.at(-1)?.at ?? from ?? to ?? [0, 0];
  const middle = between(last, to ?? last, 0.5).map((degrees) => Number(degrees.toFixed(3))) as Point;
  model.change({ via: [...rowsOf(model, 'via'), placeText(middle)] });
}

const otherSide = (side: string): string => ({ port: 'starboard', starboard: 'port' })[side] ?? side;

export function reverse(model: Model): void {
  const via = rowsOf(model, 'via').flatMap((text, row) => {
    const parts = partsOf(text),
      marks = model.places.value.via.filter((mark) => mark.row === row);
    const isSpeltOut = marks.length < 2 && marks.every((mark) => mark.leave === parts.side);
    return isSpeltOut
      ? textOf({ ...parts, side: otherSide(parts.side) })
      : marks.map((mark) => markText({ ...mark, leave: otherSide(mark.leave) }));
  });
  model.change({ ...swapped(model.changed({})), via: via.toReversed() });
}

export function addZone(model: Model, corners: Point[]): void {
  const rows = rowsOf(model, 'zone');
  let number = 1;
  while (rows.some((text) => partsOf(text).name === `Zone ${number}`)) number++;
  model.change({ zone: [...rows, zoneText(`Zone ${number}`, corners)] });
}

/** With under three corners, the zone goes. */
export function reshapeZone(model: Model, row: number, corners: Point[]): void {
  const rows = rowsOf(model, 'zone');
  if (corners.length < 3) removeRow(model, 'zone', row);
  else model.change({ zone: rows.with(row, zoneText(partsOf(rows[row] ?? '').name, corners)) });
}
