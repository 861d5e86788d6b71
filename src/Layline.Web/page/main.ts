import { describeApi, listFiles, noticeOf } from './api.ts';
import { Cell, watch } from './cell.ts';
import { fill, h, icon, iconButton, menu } from './dom.ts';
import { passageView } from './passage/view.ts';
import { rememberPolar, restorePolar } from './passage/memory.ts';
import { planeView } from './plane/view.ts';
import type { ServerFile } from './results.ts';
import { FileStore } from './file-store.ts';
import { tabs } from './tabs.ts';
import { isNight } from './theme.ts';
import type { View } from './view.ts';
import { faultNote, plain } from './words.ts';

const titles = { passage: 'Passage', course: 'Course', dock: 'Docking', roll: 'Roll' };
type Name = keyof typeof titles;

function acceptDrops(take: (files: File[]) => void): void {
  const veil = document.body.appendChild(h('div', { class: 'veil', hidden: true }, 'Drop forecasts, polars, GPX, passages or scenarios'));
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    veil.hidden = false;
  });
  veil.addEventListener('dragleave', () => (veil.hidden = true));
  document.addEventListener('drop', (event) => {
    veil.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
}

async function start(): Promise<void> {
  const [api, { session, files }] = await Promise.all([describeApi(), listFiles()]);
  const store = new FileStore(files),
    shown = new Cell<Name>('passage'),
    views = new Map<Name, View>();
  await restorePolar(store);
  const picker = h('input', { type: 'file', multiple: true, hidden: true });
  const exports = h('div', { class: 'items' }),
    night = iconButton('night', 'Night mode', () => (isNight.value = !isNight.value));
  const main = h('main');
  fill(
    document.body,
    h(
      'header',
      {},
      h('h1', {}, h('img', { src: 'icon.svg', alt: '' }), h('span', {}, 'Layline')),
      tabs('Planner', titles, shown),
      h('button', { class: 'plain', onclick: () => picker.click() }, icon('open'), h('span', {}, 'Open')),
      picker,
      menu([icon('export'), h('span', {}, 'Export')], exports),
      night,
    ),
    main,
  );

  const viewOf = (name: Name): View => {
    const view = views.get(name) ?? (name === 'passage' ? passageView(api, store, session, main) : planeView(name, api, store, main));
    views.set(name, view);
    return view;
  };
  const scenarioIn = (some: ServerFile[]): Name | undefined =>
    some.map((file) => file.kind as Name).find((kind) => kind !== 'passage' && kind in titles);
  const take = async (dropped: File[]): Promise<void> => {
    const taken = await store.add(dropped);
    const isForPassage = taken.some((file) => file.kind !== 'polar' && file.kind !== 'other');
    shown.value = scenarioIn(taken) ?? (isForPassage ? 'passage' : shown.value);
    viewOf(shown.value).open(taken);
    if (shown.value === 'passage') await rememberPolar(dropped, taken);
  };
  acceptDrops((dropped) => void take(dropped));
  picker.addEventListener('change', () => void take([...(picker.files ?? [])]).finally(() => (picker.value = '')));

  shown.value = scenarioIn(files.filter((file) => file.origin === 'command')) ?? 'passage';
  watch([isNight], () => (night.ariaPressed = String(isNight.value)));
  watch([shown], () => {
    for (const [name, view] of views) {
      view.element.hidden = name !== shown.value;
      view.pause();
    }
    fill(exports, ...viewOf(shown.value).exports);
  });
}

start().catch((error: unknown) => fill(document.body, h('div', { class: 'failure' }, faultNote(plain(noticeOf(error))))));
