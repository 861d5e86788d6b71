// The chart, and all that lies on it.
import { type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { h } from '../dom.ts';
import { watch } from '../state/watch.ts';
import { isNight } from '../theme.ts';
import { Drawing, IconButton } from '../ui/controls.tsx';
import { Fault } from '../ui/notes.tsx';
import { ZoomButtons } from '../ui/zoom.tsx';
import { plain } from '../words.ts';
import { camera, hasRoomForKey } from './camera.ts';
import { Chart, type Frame } from './chart.ts';
import { editing } from './editing.ts';
import { causeOf } from './faults.tsx';
import { gestures } from './gestures.ts';
import { graticuleLabels } from './graticule.ts';
import { isobarLayer } from './isobars.ts';
import { Key } from './key.tsx';
import { labelLayer } from './labels.ts';
import { isochroneLabels, lineLayers, rivalLabels } from './lines.ts';
import type { Model } from './model.ts';
import { type FoundPlace, nameLabels } from './names.ts';
import { RivalList } from './rival-list.tsx';
import type { Box } from './room.ts';
import { seabedLayers } from './seabed.ts';
import { Search } from './search.tsx';
import { SpotCard } from './spot.tsx';
import { Tools } from './tools.tsx';
import { placeOf } from './track.ts';
import { weatherLayers } from './weather-layers.ts';
import { weatherOf } from './weather.ts';

const bubblePx = 260;

const coastCredits: Record<string, string> = {
  world: 'Coast © OpenStreetMap contributors, ODbL',
  gshhg: 'Coast: GSHHG, by Wessel and Smith',
};

const coastOf = (model: Model): string => String(model.settings.value.coast ?? 'world');

/** The first sentence of an end's error, under that end. Whoever drags it is looking there, and not at the form. */
function Bubble({ model, frame }: { model: Model; frame: ReadonlySignal<Frame> }) {
  const fault = model.route.fault.value,
    cause = fault && !fault.setting && causeOf(model);
  const place = cause === 'from' || cause === 'to' ? model.places.value[cause] : undefined;
  if (!fault || !place || !frame.value.shows(place)) return null;
  const [x, y] = frame.value.pixel(place),
    { width, height } = frame.value;
  const left = `${Math.max(8, Math.min(x - bubblePx / 2, width - bubblePx - 8))}px`;
  return (
    <p
      class="note fault bubble"
      aria-hidden="true"
      style={y < height - 110 ? { left, top: `${y + 20}px` } : { left, bottom: `${height - y + 20}px` }}
    >
      {plain(fault).replace(/\. .*/, '.')}
    </p>
  );
}

function Credit({ model }: { model: Model }) {
  const charts = model.layers.seabed.result.value,
    caution = charts?.showsSeabed ? 'Not for navigation: check every leg on an official chart.' : 'No depths: check every leg on a chart.';
  return (
    <p class="credit">
      {[caution, charts?.credit, model.layers.names.result.value?.credit, coastCredits[coastOf(model)]].filter(Boolean).join(' ')}
    </p>
  );
}

function Views({ model, view }: { model: Model; view: ReturnType<typeof camera> }) {
  return (
    <ZoomButtons whole="passage" zoom={view.zoom} fit={view.fit}>
      {model.route.result.value?.manoeuvres?.map((manoeuvre) => (
        <IconButton
          icon={manoeuvre.kind === 'departure' ? 'departure' : 'docking'}
          label={`Show the ${manoeuvre.kind}`}
          aria-pressed={model.closeUp.value === manoeuvre.kind}
          onClick={() => view.showHarbour(manoeuvre)}
        />
      ))}
      {model.following.isOn && <IconButton icon="boat" label="Show the boat" onClick={view.showBoat} />}
    </ZoomButtons>
  );
}

/** Puts the map and its layers on the stage, from the bottom one up. */
function draw(stage: HTMLElement, model: Model) {
  const container = h('div', { class: 'map' });
  stage.prepend(container);
  const chart = new Chart(container),
    { layers } = model;
  const moment = weatherOf(model, chart),
    weather = weatherLayers(chart.frame, moment, layers.shown),
    isobars = isobarLayer(chart, moment, layers.shown),
    seabed = seabedLayers(model, chart, layers),
    covered = signal<Box[]>([]),
    tools = editing(model, chart, covered);
  container.before(weather.under, seabed.under, weather.over);
  const degrees = { follows: [], labels: graticuleLabels };
  const sources = [degrees, rivalLabels(model), nameLabels(model, chart), isobars.centres, isochroneLabels(model), isobars.values],
    labels = labelLayer(chart, tools.course, sources);
  container.after(seabed.over, isobars.element, lineLayers(model, chart.frame, layers), labels, tools.sketch, tools.handles);
  const view = camera(model, chart, () => stage.querySelector('.legend'));
  watch([model.settings, model.files.version, isNight, model.described, model.route.fault], () => {
    // Tiles for the first view would be wasted, since the passage's description may move it.
    if (!model.described.value && !model.route.fault.value) return;
    chart.showCoast(coastOf(model), `${isNight.value}${coastOf(model) in coastCredits ? '' : model.files.version.value}`);
  });
  const spot = gestures(model, chart, tools);
  const show = (named: FoundPlace): void => {
    view.visit(placeOf(named));
    spot.value = { at: placeOf(named), named };
  };
  const key = { isKeyOpen: hasRoomForKey(chart.frame.value), isobarHpa: isobars.intervalHpa, keys: [...seabed.key, weather.key] };
  return { frame: chart.frame, tools, view, spot, show, covered, ...key };
}

/** Keeps account of the cards that stay on the stage, since a label under one could not be read. */
function watchCards(stage: HTMLElement, covered: Signal<Box[]>): void {
  const cards = [...stage.querySelectorAll(':scope > :is(.card:not(.hint), .credit), .maplibregl-ctrl-scale')];
  const observer = new ResizeObserver(() => {
    const { x, y } = stage.getBoundingClientRect();
    covered.value = cards.map((card) => card.getBoundingClientRect()).map((box) => [box.x - x, box.y - y, box.width, box.height]);
  });
  for (const element of [stage, ...cards]) observer.observe(element);
}

const noWebGl = { code: 'webgl', message: 'The chart needs WebGL, which this browser has switched off. The rest of the page works.' };

export function Stage({ model }: { model: Model }) {
  const stage = useRef<HTMLDivElement>(null),
    [drawn, setDrawn] = useState<ReturnType<typeof draw> | false>();
  useLayoutEffect(() => {
    try {
      if (stage.current) setDrawn(draw(stage.current, model));
    } catch {
      setDrawn(false);
    }
  }, []);
  useLayoutEffect(() => void (drawn && stage.current && watchCards(stage.current, drawn.covered)), [drawn]);
  return (
    <div class="stage" ref={stage}>
      {drawn === false && (
        <div class="failure">
          <Fault of={noWebGl} />
        </div>
      )}
      {drawn && (
        <>
          <Bubble model={model} frame={drawn.frame} />
          <Tools editing={drawn.tools} layers={model.layers}>
            <Search model={model} show={drawn.show} />
          </Tools>
          <RivalList model={model} />
          <Views model={model} view={drawn.view} />
          <details class="legend card" open={drawn.isKeyOpen}>
            <summary>Key</summary>
            <Key model={model} isobarHpa={drawn.isobarHpa} />
            <Drawing make={() => drawn.keys} />
          </details>
          <Credit model={model} />
          <SpotCard model={model} spot={drawn.spot} frame={drawn.frame} />
        </>
      )}
    </div>
  );
}
