// Puts each of the server's messages beside the field that caused it.
import { useLayoutEffect, useRef } from 'preact/hooks';
import { revealIn } from '../ui/controls.tsx';
import { Fault } from '../ui/notes.tsx';
import { keysIn } from '../words.ts';
import type { Model } from './model.ts';

const causes: [RegExp, string][] = [
  [/^(forecast-time|time)$/, 'depart'],
  [/^(file-|forecast-(damaged|unsupported|no-wind)|polar$|coast$)/, 'files'],
  [/^arrives-late$/, 'arriveBy'],
  [/^zone$/, 'zone'],
  [/^(berth|cannot-dock)$/, 'berths'],
  [/^mark/, 'via'],
];

/** The slots that are not the form's. */
const ownSlots = ['from', 'to', 'via', 'zone', 'depart', 'arriveBy', 'files', 'berths'];

/** The key whose field is to blame for there being no route, if one is. */
export function causeOf(model: Model): string | undefined {
  if (!model.route.fault.value) return undefined;
  const { code, message, setting } = model.route.fault.value;
  const end = /^(position|on-land|in-zone|forecast-area)$/.test(code) ? (/the (start|finish)\b/.exec(message)?.[1] ?? 'mark') : '';
  const candidates = [
    /^(\w+(Berth|Line)|harbourSpeedKn|vessel)/.test(setting ?? '') ? 'berths' : setting,
    { start: 'from', finish: 'to', mark: 'via' }[end],
    causes.find(([pattern]) => pattern.test(code))?.[1],
    ...keysIn(message).filter((key) => key in model.settings.value),
  ];
  return candidates.find((key) => key !== undefined && (ownSlots.includes(key) || model.schemas[key]?.['x-group']));
}

/** The attributes that tie a field to its slot. */
export const tiedTo = (model: Model, key: string) => ({ 'aria-describedby': `fault-${key}`, 'aria-invalid': causeOf(model) === key });

/** The place under a field for its error. A new error opens its section. */
export function Slot({ model, name }: { model: Model; name: string }) {
  const isBlamed = causeOf(model) === name,
    box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!isBlamed) return;
    box.current?.closest('details')?.setAttribute('open', '');
    const side = box.current?.closest('aside');
    revealIn(side, box.current, side ? Number.parseFloat(getComputedStyle(side).scrollPaddingTop) || 0 : 0);
  }, [isBlamed]);
  return (
    <div class="slot" id={`fault-${name}`} ref={box}>
      {isBlamed && <Fault of={model.route.fault.value} />}
    </div>
  );
}
