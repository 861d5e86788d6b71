import { Cell, watch } from '../cell.ts';
import { fill, h, iconButton } from '../dom.ts';
import { exportItems, menuItem, saveJson } from '../exports.ts';
import type { OpenApi, ServerFile, Settings } from '../results.ts';
import type { FileStore } from '../file-store.ts';
import { tabs } from '../tabs.ts';
import type { View } from '../view.ts';
import { faultNote, nameSetting } from '../words.ts';
import { plotsAlong, samplesOf } from './along.ts';
import { departures } from './departures.ts';
import { downloadForm } from './download.ts';
import { Faults } from './faults.ts';
import { fileList } from './file-list.ts';
import { settingsForm } from './form.ts';
import { itinerary } from './itinerary.ts';
import { LayerChoice } from './layers.ts';
import { legTable } from './legs.ts';
import { recallBoat, recallPassage, rememberPassage } from './memory.ts';
import { Model } from './model.ts';
import { fitToForecast, openFiles } from './opening.ts';
import { polarDiagram } from './polar.ts';
import { drawChart } from './stage.ts';
import { summary } from './summary.ts';

const panels = { along: 'Along the route', legs: 'Legs', departures: 'When to leave', polar: 'Polar' };

function panel(model: Model, api: OpenApi): HTMLElement {
  const chosen = new Cell<keyof typeof panels>('along'),
    samples = samplesOf(model);
  const pane = (name: keyof typeof panels, make: (isShown: Cell<boolean>) => HTMLElement): HTMLElement => {
    const isShown = new Cell(false),
      element = h('div', { class: 'pane', role: 'tabpanel', 'aria-label': panels[name] }, make(isShown));
    watch([chosen], () => (element.hidden = !(isShown.value = chosen.value === name)));
    return element;
  };
  const enlarge = iconButton('taller', 'Enlarge the details', () => (enlarge.ariaPressed = String(enlarge.ariaPressed !== 'true')));
  return h(
    'div',
    { class: 'panel' },
    tabs('Details', panels, chosen),
    enlarge,
    pane('along', () => plotsAlong(model, samples)),
    pane('legs', (isShown) => legTable(model, isShown)),
    pane('departures', (isShown) => departures(model, api, isShown)),
    pane('polar', (isShown) => polarDiagram(model, samples, isShown)),
  );
}

export function passageView(api: OpenApi, store: FileStore, session: string, parent: HTMLElement): View {
  const model = new Model(store),
    keys = api.components.schemas.RouteRequest.properties,
    faults = new Faults(model);

  // After files change, the next description says whether the ends and the departure are still in the forecast.
  let fixed: string[] | undefined = [],
    isOutOfView = true;
  const open = (files: ServerFile[]): void => {
    const given = openFiles(model, files, Object.keys(keys));
    if (files.some((file) => ['forecast', 'passage', 'marks'].includes(file.kind))) [fixed, isOutOfView] = [given, true];
  };
  const kept = recallPassage(session),
    boat = recallBoat();
  model.change(kept ?? { ...boat, polar: store.find(boat.polar)?.name });
  if (kept) fixed = Object.keys(kept);
  else open(store.files.value.filter((file) => file.origin === 'command'));
  model.start();
  watch([model.settings], () => rememberPassage(session, model.settings.value));

  const layers = new LayerChoice(model),
    stage = h('div', { class: 'stage' });
  const side = h(
    'aside',
    {},
    summary(model, faults),
    itinerary(model, faults),
    downloadForm(model, open),
    fileList(model, faults, open, () => ([fixed, isOutOfView] = [[], true])),
    ...settingsForm(model, faults, keys),
  );
  const element = parent.appendChild(h('div', { class: 'view' }, side, stage, model.clock.element, panel(model, api)));
  faults.start();

  let fit: (() => void) | undefined;
  try {
    fit = drawChart(stage, model, layers, faults);
  } catch {
    fill(
      stage,
      h('div', { class: 'failure' }, faultNote('The chart needs WebGL, which this browser has switched off. The rest of the page works.')),
    );
  }
  watch([model.described], () => {
    const described = model.described.value,
      hasMoved = described && fixed && fitToForecast(model, described, fixed);
    if (!described) return;
    if (isOutOfView && !hasMoved) fit?.();
    [fixed, isOutOfView] = [undefined, Boolean(hasMoved)];
  });

  const savePassage = menuItem('Passage', 'For layline route --passage', () => saveJson('passage.json', model.passage));
  const most = h('input', { inputmode: 'numeric', placeholder: 'all' });
  const request = (): [Settings, Settings] => [model.passage, { ...layers.query, maxWaypoints: most.value.trim() || undefined }];
  const waypointsLabel = 'Maximum waypoints';
  nameSetting('maxWaypoints', waypointsLabel);
  const exports = [...exportItems(api, 'route', request), h('label', { class: 'most' }, waypointsLabel, most), h('hr'), savePassage];
  return { element, exports, open, pause: () => (model.clock.isPlaying.value = false) };
}
