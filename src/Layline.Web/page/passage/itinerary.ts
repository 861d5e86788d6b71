// The start, the marks, the finish, the zones and the departure, as fields.
import { watch } from '../cell.ts';
import { type Child, h, iconButton, refill, section } from '../dom.ts';
import type { Mark } from '../results.ts';
import { clockTime, hourMs, iso } from '../words.ts';
import type { Faults } from './faults.ts';
import { listOf, type Model } from './model.ts';

const sides = { through: 'through', port: 'to port', starboard: 'to starboard' };

function end(model: Model, faults: Faults, key: string, title: string, extra?: Child): HTMLElement[] {
  const slot = faults.slot(key, title);
  const input = h('input', { 'aria-label': title, 'aria-describedby': slot.id, placeholder: 'lat,lon', spellcheck: 'false' });
  input.addEventListener('change', () => model.change({ [key]: input.value.trim() || String(model.settings.value[key]) }));
  let shown = '';
  watch([model.settings], () => {
    const text = String(model.settings.value[key] ?? '');
    if (text !== shown) input.value = shown = text;
  });
  return [h('div', { class: 'place' }, h('span', {}, title), input, extra), slot];
}

function marks(model: Model): HTMLElement {
  const list = h('div');
  watch([model.settings, model.places], () => {
    const texts = listOf(model.settings.value.via),
      read = model.places.value?.via ?? [];
    refill(
      list,
      ...texts.map((value, n) => {
        const title = `Mark ${n + 1}`,
          mark = read.length === texts.length ? read[n] : undefined;
        const input = h('input', { value, 'aria-label': title, onchange: () => model.change({ via: texts.with(n, input.value) }) });
        const side = h(
          'select',
          { 'aria-label': `Side of ${title}`, onchange: () => mark && model.move({ via: read.with(n, { ...mark, leave: side.value }) }) },
          ...Object.entries(sides).map(([leave, word]) => h('option', { value: leave, selected: leave === mark?.leave }, word)),
        );
        return h(
          'div',
          { class: 'place' },
          h('span', {}, title),
          input,
          iconButton('remove', `Remove ${title}`, () => model.change({ via: texts.toSpliced(n, 1) })),
          mark && !mark.otherEnd && side,
        );
      }),
    );
  });
  return list;
}

function zones(model: Model): HTMLElement {
  const list = h('div');
  watch([model.settings], () => {
    const texts = listOf(model.settings.value.zone);
    refill(
      list,
      ...texts.map((text, n) => {
        const name = text.slice(0, Math.max(0, text.lastIndexOf('='))) || `Zone ${n + 1}`;
        return h(
          'div',
          { class: 'place' },
          h('span', {}, 'Avoid'),
          h('span', { class: 'name' }, name),
          iconButton('remove', `Remove ${name}`, () => model.change({ zone: texts.toSpliced(n, 1) })),
        );
      }),
    );
  });
  return list;
}

function departure(model: Model, faults: Faults): HTMLElement[] {
  const slot = faults.slot('depart', 'Depart');
  const input = h('input', { type: 'datetime-local', 'aria-label': 'Departure, UTC', 'aria-describedby': slot.id });
  const slider = h('input', { type: 'range', step: hourMs, 'aria-label': 'Move the departure' });
  input.addEventListener('change', () => input.valueAsNumber > 0 && model.change({ depart: iso(input.valueAsNumber) }));
  slider.addEventListener('input', () => model.change({ depart: iso(slider.valueAsNumber) }));
  slider.addEventListener('pointerdown', () => {
    model.isDragging.value = true;
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => (model.isDragging.value = false), { once: true });
  });
  watch([model.departure, model.described], () => {
    const time = model.departure.value,
      times = model.described.value?.wind.times ?? [];
    if (Number.isNaN(time)) return;
    if (document.activeElement !== input) input.value = new Date(time).toISOString().slice(0, 16);
    [slider.min, slider.max] = [String(Date.parse(times[0] ?? '')), String(Date.parse(times.at(-1) ?? ''))];
    [slider.valueAsNumber, slider.ariaValueText] = [time, clockTime(time)];
  });
  return [h('div', { class: 'place' }, h('span', {}, 'Depart'), input, h('span', { class: 'faint unit' }, 'UTC'), slider), slot];
}

export function itinerary(model: Model, faults: Faults): HTMLElement {
  const reverse = (): void => {
    const { from, to, via } = model.places.value ?? {};
    const turned = (mark: Mark): Mark => ({ ...mark, leave: { port: 'starboard', starboard: 'port' }[mark.leave] ?? mark.leave });
    if (from && to && via) model.move({ from: to, to: from, via: via.map(turned).toReversed() });
  };
  return section(
    'Route',
    true,
    ...end(model, faults, 'from', 'Start', iconButton('swap', 'Reverse the passage', reverse)),
    marks(model),
    faults.slot('via', 'Mark'),
    ...end(model, faults, 'to', 'Finish'),
    zones(model),
    faults.slot('zone', 'Zone'),
    ...departure(model, faults),
  );
}
