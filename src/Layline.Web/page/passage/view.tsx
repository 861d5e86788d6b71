import { signal, useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Notice, OpenApi, Settings } from '../results.ts';
import { timeZone } from '../state/zone.ts';
import { Drawing, IconButton, Tabs } from '../ui/controls.tsx';
import { Exports } from '../ui/exports.tsx';
import { Library } from '../ui/library.tsx';
import { Remedies } from '../ui/notes.tsx';
import { TimeSlider } from '../ui/time-slider.tsx';
import { zonedTime, hourMs, nameSetting, span } from '../words.ts';
import { plotsAlong, samplesOf } from './along.ts';
import { Berths } from './berths.tsx';
import { Departures } from './departures.tsx';
import { DownloadForm } from './download.tsx';
import { FileList } from './file-list.tsx';
import { SettingsForm } from './form.tsx';
import { Guide } from './guide.tsx';
import { Itinerary } from './itinerary.tsx';
import { LegTable } from './legs.tsx';
import type { Model } from './model.ts';
import { NewPolar } from './new-polar.tsx';
import { polarDiagram } from './polar.ts';
import { remediesFor } from './remedies.ts';
import { Replay } from './replay.tsx';
import { Stage } from './stage.tsx';
import { Summary } from './summary.tsx';
import { Tides } from './tides.tsx';
import { TradeOff } from './trade-off.tsx';
import { Advice, UnderWay } from './under-way.tsx';
import { newBoat } from './work.ts';

interface Props {
  api: OpenApi;
  model: Model;
}

const panes = {
  along: 'Along the route',
  legs: 'Legs',
  departures: 'When to leave',
  tradeOff: 'Trade-off',
  tides: 'Tides',
  polar: 'Polar',
  replay: 'Replay',
};

function Panel({ api, model }: Props) {
  const chosen = useSignal<keyof typeof panes>('along'),
    isLarge = useSignal(false),
    samples = useMemo(() => samplesOf(model), []);
  const pane = (name: keyof typeof panes, children: ComponentChildren) => (
    <div class="pane" role="tabpanel" aria-label={panes[name]} hidden={chosen.value !== name}>
      {children}
    </div>
  );
  return (
    <div class="panel" data-pane={chosen.value}>
      <Tabs label="Details" titles={panes} chosen={chosen} />
      <IconButton icon="taller" label="Enlarge the details" aria-pressed={isLarge.value} onClick={() => (isLarge.value = !isLarge.value)} />
      {pane('along', <Drawing class="plots" make={() => plotsAlong(model, samples)} />)}
      {pane('legs', chosen.value === 'legs' && <LegTable model={model} />)}
      {pane('departures', <Departures api={api} model={model} isShown={chosen.value === 'departures'} />)}
      {pane('tradeOff', <TradeOff api={api} model={model} isShown={chosen.value === 'tradeOff'} />)}
      {pane('tides', <Tides model={model} isShown={chosen.value === 'tides'} />)}
      {pane('replay', <Replay model={model} isShown={chosen.value === 'replay'} />)}
      {pane('polar', <Drawing class="polar" make={() => polarDiagram(model, samples)} />)}
    </div>
  );
}

function Libraries({ model }: { model: Model }) {
  const { shelf, work } = model,
    { passage, boat } = work.now.value;
  const addBoat = (): void => {
    const made = shelf.keep(newBoat(shelf));
    model.useBoat(made, shelf.making(made));
  };
  return (
    <>
      <Library title="Passages" shelf={shelf} history={work} current={passage.saved} use={(saved, deed) => model.usePassage(saved, deed)}>
        <button onClick={() => model.branch({ via: undefined, zone: undefined })}>New passage</button>
      </Library>
      <Library title="Boats" shelf={shelf} history={work} current={boat.saved} use={(saved, deed) => model.useBoat(saved, deed)}>
        <button onClick={addBoat}>New boat</button>
      </Library>
    </>
  );
}

export function PassageView({ api, model }: Props) {
  useLayoutEffect(() => model.start(), []);
  const remedies = useMemo(() => (notice: Notice) => remediesFor(model, notice), []);
  return (
    <Remedies.Provider value={remedies}>
      <aside class="passage">
        <Advice model={model} />
        <Guide model={model} />
        <Summary model={model} />
        <Itinerary model={model} />
        <Berths model={model} />
        <UnderWay model={model} />
        <Libraries model={model} />
        <NewPolar model={model} />
        <DownloadForm model={model} />
        <FileList model={model} />
        <SettingsForm model={model} />
      </aside>
      <Stage model={model} />
      <TimeSlider isDated clock={model.clock} describe={(time, elapsed) => [zonedTime(time), `+${span(elapsed / hourMs)}`]} />
      <Panel api={api} model={model} />
    </Remedies.Provider>
  );
}

const mostLabel = 'Maximum waypoints',
  most = signal(''),
  isMagnetic = signal(false);
nameSetting('maxWaypoints', mostLabel);

export function PassageExports({ api, model }: Props) {
  const request = (format?: string): [Settings, Settings] => [
    model.passage,
    {
      ...model.layers.query,
      maxWaypoints: most.value.trim() || undefined,
      ...(format === 'html' && { timeZone: timeZone.value, magnetic: isMagnetic.value || undefined }),
    },
  ];
  return (
    <Exports api={api} operation="route" request={request} source={{ title: 'Passage', kind: 'passage', name: 'passage' }}>
      <label class="most">
        {mostLabel}
        <input
          inputMode="numeric"
          placeholder="all"
          value={most.value}
          onInput={({ currentTarget }) => (most.value = currentTarget.value)}
        />
      </label>
      <label>
        <input type="checkbox" checked={isMagnetic.value} onChange={() => (isMagnetic.value = !isMagnetic.value)} />
        Magnetic courses in the briefing
      </label>
      {model.trial.value && !model.trial.value.changes && <p class="note">These hold the passage’s own route, and not the replay.</p>}
      {model.isFollowed.value && <p class="note">These hold the route from the start, and not that from the boat.</p>}
    </Exports>
  );
}
