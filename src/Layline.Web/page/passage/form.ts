// The boat, its limits and the what-ifs. The keys come from the server, so a new option appears here by itself.
import { watch } from '../cell.ts';
import { h, section } from '../dom.ts';
import type { Schema } from '../results.ts';
import { sentence } from '../words.ts';
import type { Faults } from './faults.ts';
import { rememberBoat } from './memory.ts';
import type { Model } from './model.ts';
import { fileKeys } from './opening.ts';

const groups: Record<string, Record<string, string>> = {
  Boat: {
    polarPercent: 'Share of polar',
    nightPercent: 'Share at night',
    tackCostS: 'Cost of a tack',
    gybeCostS: 'Cost of a gybe',
    motorBelowKn: 'Motor below',
    motorSpeedKn: 'Motor speed',
    fuelBurnLitresH: 'Fuel burn',
    fuelTankLitres: 'Fuel tank',
    waveLossPercent: 'Loss in 2 m waves',
    rollPeriodS: 'Roll period',
    sailChangeCostS: 'Cost of a sail change',
  },
  Limits: {
    clearanceNm: 'Clearance',
    maxWindKn: 'Most wind',
    maxWindUpwindKn: 'Most wind, upwind',
    maxWindDownwindKn: 'Most wind, downwind',
    maxGustKn: 'Strongest gust',
    maxWaveM: 'Highest waves',
    maxWindAgainstCurrentKn: 'Most wind over tide',
    maxRollDeg: 'Most roll',
  },
  'What if': {
    windScalePercent: 'Wind strength',
    windVeerDeg: 'Wind veered',
    windDelayHours: 'Weather late by',
    afterForecast: 'After the forecast',
    member: 'Ensemble member',
  },
};
const remembered = ['Boat', 'Limits'];
const elsewhere = [...fileKeys, 'name', 'version', 'demo', 'from', 'to', 'via', 'zone', 'depart'];
const units: Record<string, string> = {
  KN: 'kn',
  NM: 'nm',
  M: 'm',
  DEG: '°',
  SECONDS: 's',
  HOURS: 'h',
  PERCENT: '%',
  LITRES: 'L',
  'LITRES/H': 'L/h',
};

/** What is no number goes as it was typed, for the server to refuse. */
function valueOf(text: string, schema: Schema): string | number | undefined {
  const number = Number(text.replace(/^(-?\d*),(\d{1,2})$/, '$1.$2').replace('−', '-'));
  if (text.trim() === '') return undefined;
  return schema.type !== 'string' && Number.isFinite(number) ? number : text;
}

function field(model: Model, faults: Faults, key: string, title: string, schema: Schema, isRemembered: boolean): HTMLElement[] {
  const slot = faults.slot(key, title),
    placeholder = /Default: ([\w.]+)\.$/.exec(schema.description)?.[1];
  const input = schema.enum
    ? h('select', {}, ...schema.enum.map((choice, n) => h('option', { value: n === 0 ? '' : choice }, choice)))
    : h('input', { inputmode: schema.type === 'string' || key.startsWith('wind') ? 'text' : 'decimal', placeholder, autocomplete: 'off' });
  input.setAttribute('aria-describedby', slot.id);
  input.ariaLabel = title;
  input.addEventListener('change', () => {
    const change = { [key]: valueOf(input.value, schema) };
    model.change(change);
    if (isRemembered) rememberBoat(change);
  });
  let shown = '';
  watch([model.settings], () => {
    const text = String(model.settings.value[key] ?? '');
    if (text !== shown) input.value = (shown = text) === schema.enum?.[0] ? '' : text;
  });
  return [
    h('label', { class: 'field', title: schema.description }, title, input, h('span', { class: 'faint' }, units[schema['x-form'] ?? ''])),
    slot,
  ];
}

export function settingsForm(model: Model, faults: Faults, keys: Record<string, Schema>): HTMLElement[] {
  const known = [...elsewhere, ...Object.values(groups).flatMap(Object.keys)];
  const others = Object.entries(keys)
    .filter(([key, { type }]) => !known.includes(key) && typeof type === 'string' && type !== 'boolean')
    .map(([key, schema]) => [key, sentence((schema['x-option'] ?? key).slice(2).replaceAll('-', ' '))]);
  return Object.entries({ ...groups, ...(others.length > 0 && { More: Object.fromEntries(others) as Record<string, string> }) }).map(
    ([name, titles]) => {
      const tally = h('span', { class: 'tally' });
      const part = section(
        name,
        false,
        ...Object.entries(titles).flatMap(([key, title]) =>
          keys[key] ? field(model, faults, key, title, keys[key], remembered.includes(name)) : [],
        ),
      );
      part.firstElementChild?.append(tally);
      watch([model.settings], () => {
        const set = Object.keys(titles).filter((key) => key in model.settings.value).length;
        tally.textContent = set > 0 ? `${set} set` : '';
      });
      return part;
    },
  );
}
