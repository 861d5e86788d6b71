import { ask } from '../api.ts';
import { Cell, watch } from '../cell.ts';
import { Clock } from '../clock.ts';
import { type Child, fill, h, iconButton, onResize, section, svg } from '../dom.ts';
import { exportItems, menuItem, saveJson } from '../exports.ts';
import { Handles } from '../handles.ts';
import { Latest } from '../latest.ts';
import { Plot } from '../plot.ts';
import type { OpenApi, ServerFile } from '../results.ts';
import type { FileStore } from '../file-store.ts';
import { respelt } from '../spelling.ts';
import type { View } from '../view.ts';
import { faultNote, plain, seconds, totals, warningNote } from '../words.ts';
import { gripsOf } from './grips.ts';
import { drawnKeys, type Kind, type Plan, planners, type Scenario } from './scenario.ts';
import { action, stillLife } from './scene.ts';
import { type Bounds, boundsOf, Sheet } from './sheet.ts';

function plots(kind: Kind, plan: Cell<Plan | undefined>, clock: Clock): HTMLElement {
  return h(
    'div',
    { class: 'plots' },
    ...planners[kind].plots.map(([title, key, unit, decimals]) => {
      let values: number[] = [];
      const read = (index: number): string => (values[index]?.toFixed(decimals) ?? '') + unit;
      const range: [number, number] | undefined = key === 'twaDeg' ? [0, 180] : undefined;
      const plot = new Plot({
        title,
        read,
        isDated: false,
        marker: clock.time,
        pick: (time) => clock.seek(time),
        fromZero: key.endsWith('Ms'),
        range,
      });
      watch([plan], () => {
        const steps = plan.value?.track.filter((step) => key in step) ?? [];
        values = steps.map((step) => Number(step[key]));
        plot.element.hidden = values.every((value) => value === 0);
        plot.show(
          steps.map((step) => step.t),
          values,
        );
      });
      return plot.element;
    }),
  );
}

function stageOf(scenario: Cell<Scenario | undefined>, plan: Cell<Plan | undefined>, clock: Clock, isDragging: Cell<boolean>) {
  const bounds = new Cell<Bounds | undefined>(undefined),
    size = new Cell([0, 0]),
    handles = new Handles(isDragging);
  const still = svg('g', { class: 'route' }),
    moving = svg('g');
  const zoom = (factor: number) => (): void => {
    const [west = 0, south = 0, east = 0, north = 0] = bounds.value ?? [],
      [x, y] = [factor * (east - west), factor * (north - south)];
    bounds.value &&= [west - x, south - y, east + x, north + y];
  };
  const fit = (): void => void (bounds.value = scenario.value && drawn(() => scenario.value && boundsOf(scenario.value, plan.value)));
  const element = h(
    'div',
    { class: 'stage plane' },
    svg('svg', { class: 'lines', 'aria-hidden': 'true' }, still, moving),
    handles.element,
    h(
      'div',
      { class: 'zoom card' },
      iconButton('plus', 'Zoom in', zoom(-1 / 6)),
      iconButton('minus', 'Zoom out', zoom(1 / 4)),
      iconButton('fit', 'Show the whole plan', fit),
    ),
  );
  onResize(element, () => (size.value = [element.clientWidth, element.clientHeight]));
  const draw = <T>(what: (scenario: Scenario, sheet: Sheet) => T[]): T[] => {
    const [shown, within, [width = 0, height = 0]] = [scenario.value, bounds.value, size.value];
    return (shown && within && width > 0 && drawn(() => what(shown, new Sheet(within, width, height)))) || [];
  };
  watch([scenario, plan, bounds, size], () => {
    fill(still, ...draw<Child>((shown, sheet) => stillLife(shown, sheet, plan.value)));
    handles.show(draw((shown, sheet) => gripsOf(shown, sheet, (changes) => (scenario.value = { ...shown, ...changes }))));
  });
  watch([scenario, plan, bounds, size, clock.time], () =>
    fill(moving, ...draw<Child>((shown, sheet) => action(shown, sheet, plan.value, clock.time.value))),
  );
  return { element, fit };
}

/** A user's scenario may lack a key or have one of the wrong type. It is then not drawn, and the server says what is wrong. */
function drawn<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The view of a planner that works on a plane. */
export function planeView(kind: Kind, api: OpenApi, store: FileStore, parent: HTMLElement): View {
  const scenario = new Cell<Scenario | undefined>(undefined),
    isDragging = new Cell(false),
    plan = new Latest<Plan>();
  const clock = new Clock((time) => [seconds(time), `of ${seconds(plan.result.value?.durationS ?? 0)}`]);
  const stage = stageOf(scenario, plan.result, clock, isDragging),
    caption = h('p', { class: 'faint' });
  const choice = h('select', { 'aria-label': 'Scenario', onchange: () => load(choice.value) });
  let isNew = true;
  const load = (name: string): void => {
    const own = store.files.value.filter((file) => file.kind === kind);
    fill(choice, ...own.map((file) => h('option', { value: file.name, selected: file.name === name }, file.name)));
    plan.clear();
    clock.seek(0);
    scenario.value = respelt(store.find(name)?.content as Scenario | undefined, drawnKeys);
    caption.textContent = scenario.value?.name ?? '';
    isNew = true;
    stage.fit();
  };
  const open = (files: ServerFile[]): void =>
    files
      .filter((file) => file.kind === kind)
      .slice(-1)
      .forEach((file) => load(file.name));
  load(store.files.value.find((file) => file.kind === kind && file.origin === 'command')?.name ?? planners[kind].example);

  watch([scenario, store.version], () => {
    const body = scenario.value;
    if (!body) return;
    plan.ask(
      [body, store.version.value],
      async (signal) => {
        const found = await ask<Plan>(kind, body, {}, signal);
        return { ...found, track: found.track.map((step, n) => ({ ...found.controls?.[n], ...step })) };
      },
      isDragging.value,
    );
  });
  const result = h('section', { class: 'totals', 'aria-label': 'Result', 'aria-live': 'polite' }),
    refused = h('div');
  plan.flag(result);
  watch([store.faults], () => fill(refused, ...store.faults.value.map((fault) => faultNote(plain(fault)))));
  watch([plan.result, plan.fault], () => {
    const found = plan.result.value,
      fault = plan.fault.value;
    if (!found) return void fill(result, ...totals(fault ? 'No plan' : 'Planning…', '', []), fault && faultNote(plain(fault)));
    fill(result, ...totals(...planners[kind].totals(found)), ...found.warnings.map((warning) => warningNote(plain(warning))));
    clock.setRange(0, found.durationS);
    if (isNew && !isDragging.value) stage.fit();
    isNew = false;
  });

  const side = h(
    'aside',
    {},
    result,
    section(
      'Scenario',
      true,
      h('div', { class: 'chooser' }, choice, h('button', { onclick: () => load(choice.value) }, 'Reset')),
      caption,
      refused,
      h('p', {}, planners[kind].advice, ' Drop a scenario file to plan your own.'),
    ),
  );
  const panel = h('div', { class: 'panel' }, h('div', { class: 'pane' }, plots(kind, plan.result, clock)));
  const element = parent.appendChild(h('div', { class: 'view' }, side, stage.element, clock.element, panel));
  const saveScenario = menuItem('Scenario', `For layline ${kind}`, () => saveJson(`${kind}-scenario.json`, scenario.value ?? {}));
  const exports = [...exportItems(api, kind, () => [scenario.value ?? {}, {}]), h('hr'), saveScenario];
  return { element, exports, open, pause: () => (clock.isPlaying.value = false) };
}
