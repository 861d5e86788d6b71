// Draws the parts of a scenario's form.
import { useLayoutEffect, useRef } from 'preact/hooks';
import { bareName } from '../state/files.ts';
import { isDragging } from '../state/history.ts';
import { IconButton, revealIn, Section, TextField } from '../ui/controls.tsx';
import { Icon } from '../ui/icon.tsx';
import { Fault } from '../ui/notes.tsx';
import { numberOr } from '../words.ts';
import { isWithin, valueAt } from './keys.ts';
import type { PlaneModel } from './model.ts';
import type { Action, Field, Row } from './rows.ts';

type Of<Is> = { model: PlaneModel; row: Row & { is: Is } };

function valueOf(typed: string, { key, takes }: Field): unknown {
  if (typed === '') return key.endsWith(']') || takes === 'degrees' ? typed : undefined;
  return takes === 'text' ? typed : numberOr(typed);
}

/** Opens the section round a box, and scrolls to it. */
function useReveal(isWanted: boolean) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!isWanted) return;
    box.current?.closest('details')?.setAttribute('open', '');
    const side = box.current?.closest('aside');
    revealIn(side, box.current, side?.querySelector('.lead')?.clientHeight);
  }, [isWanted]);
  return box;
}

export function Trouble({ model }: { model: PlaneModel }) {
  const fault = model.fault.value,
    stray = fault?.stray;
  return (
    <>
      <Fault of={fault} />
      {stray && <button onClick={() => model.change({ [stray]: undefined })}>Remove it</button>}
    </>
  );
}

/** The place for the error of any of some keys. */
function Slot({ model, keys }: { model: PlaneModel; keys: string[] }) {
  const isBlamed = keys.includes(model.fault.value?.slot ?? ''),
    box = useReveal(isBlamed && !isDragging.value);
  return isBlamed ? (
    <div class="slot" id={`fault-${model.kind}`} ref={box}>
      <Trouble model={model} />
    </div>
  ) : null;
}

export function Input({ model, field }: { model: PlaneModel; field: Field }) {
  const { key, name, hint, takes, words = {} } = field,
    value = valueAt(model.scenario.value, key) ?? '',
    text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  const isBlamed = model.fault.value?.slot === key,
    tie = { 'aria-invalid': isBlamed, 'aria-describedby': isBlamed ? `fault-${model.kind}` : undefined };
  if (typeof takes !== 'object')
    return (
      <TextField label={name} {...tie} text={text} placeholder={hint} commit={(typed) => model.change({ [key]: valueOf(typed, field) })} />
    );
  const isFile = Array.isArray(takes);
  const options = isFile
    ? [...Object.entries(words), ...model.files.all.value.filter(({ kind }) => takes.includes(kind)).map((file) => [file.name, file.name])]
    : Object.entries(takes);
  const chosen = isFile ? bareName(text) : text.trim().toLowerCase() || options[0]?.[0];
  return (
    <select
      aria-label={name}
      {...tie}
      value={chosen}
      onChange={({ currentTarget }) => model.change({ [key]: currentTarget.value || undefined })}
    >
      {!options.some(([option]) => option === chosen) && <option value={chosen}>{chosen || 'Choose a file…'}</option>}
      {options.map(([option, title]) => (
        <option value={option}>{title}</option>
      ))}
    </select>
  );
}

function act(model: PlaneModel, { edit, picks }: Action): void {
  model.change(edit);
  model.picked.value = picks;
}

function Line({ model, row: { label, fields, unit, actions = [] } }: Of<'line'>) {
  const hasOwnUnit = fields.every(({ key }) => /\d\s*[^\d\s.]/.test(String(valueAt(model.scenario.value, key))));
  return (
    <>
      <div class={`line ${fields[0]?.takes === 'degrees' ? 'lat-lon' : fields[0]?.takes ? 'wide' : ''}`}>
        <span>{label}</span>
        {fields.map((field) => (
          <Input model={model} field={field} />
        ))}
        {actions.map(({ icon, label: name, edit }) => (
          <IconButton icon={icon} label={name} onClick={() => model.change(edit)} />
        ))}
        {!fields[0]?.takes && actions.length === 0 && <span class="faint unit">{!hasOwnUnit && unit}</span>}
      </div>
      <Slot model={model} keys={fields.map(({ key }) => key)} />
    </>
  );
}

const Choice = ({ model, row: { key, name, chosen, options } }: Of<'choice'>) => (
  <>
    <select
      class="way"
      aria-label={`${name} is given`}
      value={chosen}
      onChange={({ currentTarget }) => model.change(options[currentTarget.value] ?? {})}
    >
      {Object.keys(options).map((title) => (
        <option value={title}>{title}</option>
      ))}
    </select>
    <Slot model={model} keys={[key]} />
  </>
);

/** Its fields show while it is picked, here or on the chart, or while one of them is wrong. */
function Item({ model, row: { key, title, detail, rows, actions = [] } }: Of<'item'>) {
  const [isPicked, slot] = [model.picked.value === key, model.fault.value?.slot],
    isOpen = isPicked || (slot !== key && isWithin(slot, key)),
    box = useReveal(isPicked);
  return (
    <div class="item" ref={box}>
      <div class="file" aria-current={isPicked || undefined}>
        <button
          class="plain entry"
          aria-label={`Edit ${title}`}
          aria-expanded={isOpen}
          onClick={() => (model.picked.value = isPicked ? undefined : key)}
        >
          <span>{title}</span>
          <span class="name faint">{detail}</span>
        </button>
        {actions.map((action) => (
          <IconButton key={action.label} icon={action.icon} label={action.label} onClick={() => act(model, action)} />
        ))}
      </div>
      {isOpen && (
        <div class="fields" onFocusIn={() => (model.picked.value = key)}>
          <Rows model={model} rows={rows} />
        </div>
      )}
      <Slot model={model} keys={[key]} />
    </div>
  );
}

function AnyRow({ model, row }: { model: PlaneModel; row: Row }) {
  if (row.is === 'line') return <Line model={model} row={row} />;
  if (row.is === 'choice') return <Choice model={model} row={row} />;
  if (row.is === 'item') return <Item model={model} row={row} />;
  if (row.is === 'note') return <p class="faint remark">{row.text}</p>;
  return (
    <div class="additions">
      {row.actions.map((action) => (
        <button class="plain link" aria-label={`Add ${action.label.toLowerCase()}`} onClick={() => act(model, action)}>
          <Icon name={action.icon} />
          {action.label}
        </button>
      ))}
    </div>
  );
}

const keyOf = (row: Row): string => (row.is === 'line' ? (row.fields[0]?.key ?? '') : 'key' in row ? row.key : row.is);

const Rows = ({ model, rows }: { model: PlaneModel; rows: Row[] }) => (
  <>
    {rows.map((row) => (
      <AnyRow key={keyOf(row)} model={model} row={row} />
    ))}
  </>
);

export const ScenarioForm = ({ model }: { model: PlaneModel }) => (
  <>
    {model.parts.value.map(({ title, keys, rows }, n) => (
      <Section key={title} title={title} isOpen={n === 0}>
        <Rows model={model} rows={rows} />
        <Slot model={model} keys={keys} />
      </Section>
    ))}
  </>
);
