// The fields that make an end a berth or a race's line, and the hull and thrusters that a berth needs.
import { drives, toDrive } from '../drives.ts';
import type { Settings } from '../results.ts';
import { Section, TextField } from '../ui/controls.tsx';
import { nameSetting, numberOr } from '../words.ts';
import { berthIn, berthKey, type End, ends, lineKey } from './ends.ts';
import { Slot } from './faults.tsx';
import { placeText } from './marks.ts';
import type { Model } from './model.ts';

const titles = {
  fromBerth: 'Start berth, heading',
  toBerth: 'Finish berth, heading',
  harbourSpeedKn: 'Harbour speed',
  startLine: 'Start line',
  finishLine: 'Finish line',
};
for (const [key, title] of Object.entries(titles)) nameSetting(key, title);

const vesselFields = {
  lengthM: ['Length', 'm'],
  beamM: ['Beam', 'm'],
  massKg: ['Weight', 'kg'],
  maxThrustN: ['Maximum thrust', 'N'],
  maxBowThrustN: ['Bow thruster', 'N'],
};

type LineProps = { label: string; unit?: string; text: unknown; hint?: string; commit: (text: string) => void };

const Line = ({ label, unit, text, hint, commit }: LineProps) => (
  <label class={unit ? 'field' : 'field wide'}>
    {label}
    <TextField label={label} text={String(text ?? '')} placeholder={hint} commit={commit} />
    {unit && <span class="faint">{unit}</span>}
  </label>
);

/** What is left of an end when it is no longer a berth or a line. */
function positionOf(model: Model, end: End): string {
  const place = model.places.value[end];
  return berthIn(model.settings.value, end)?.position ?? (place ? placeText(place) : model.endText(end));
}

function Vessel({ model }: { model: Model }) {
  const vessel = Object(model.settings.value.vessel) as Settings;
  const set = (changes: Settings): void => {
    const members = Object.entries({ ...vessel, ...changes }).filter(([, member]) => member !== undefined);
    model.change({ vessel: members.length > 0 ? (Object.fromEntries(members) as never) : undefined });
  };
  return (
    <>
      {Object.entries(vesselFields).map(([key, [label = key, unit]]) => (
        <Line label={label} unit={unit} text={vessel[key]} commit={(typed) => set({ [key]: typed === '' ? undefined : numberOr(typed) })} />
      ))}
      <label class="field wide">
        Drive
        <select
          aria-label="Drive"
          value={String(vessel.drive ?? 'thruster').toLowerCase()}
          onChange={({ currentTarget }) => set(toDrive(currentTarget.value))}
        >
          {Object.entries(drives).map(([value, title]) => (
            <option value={value}>{title}</option>
          ))}
        </select>
      </label>
    </>
  );
}

export function Berths({ model }: { model: Model }) {
  const settings = model.settings.value,
    set = ends.flatMap((end) => [berthKey[end], lineKey[end]]).filter((key) => key in settings).length;
  const berth = (end: End) => (heading: string) =>
    model.change(
      heading
        ? { [berthKey[end]]: `${positionOf(model, end)},${heading.replace(',', '.')}` }
        : { [berthKey[end]]: undefined, [end]: positionOf(model, end) },
    );
  const line = (end: End) => (text: string) => model.change(text ? { [lineKey[end]]: text } : { [end]: positionOf(model, end) });
  return (
    <Section title="Berths and lines" tally={set > 0 ? `${set} set` : ''}>
      <p class="faint">Put an end on the middle of the berth, and give the heading that the boat lies on.</p>
      {ends.map((end) => (
        <Line label={titles[berthKey[end]]} unit="°" hint="none" text={berthIn(settings, end)?.heading} commit={berth(end)} />
      ))}
      <Line
        label={titles.harbourSpeedKn}
        unit="kn"
        hint={model.schemas.harbourSpeedKn?.default?.toString()}
        text={settings.harbourSpeedKn}
        commit={(typed) => model.change({ harbourSpeedKn: typed === '' ? undefined : numberOr(typed) })}
      />
      <Vessel model={model} />
      {ends.map((end) => (
        <Line label={titles[lineKey[end]]} hint="lat,lon/lat,lon" text={settings[lineKey[end]]} commit={line(end)} />
      ))}
      <Slot model={model} name="berths" />
    </Section>
  );
}
