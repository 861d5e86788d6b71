import { watch } from '../cell.ts';
import { fill, h } from '../dom.ts';
import type { Notice } from '../results.ts';
import { faultNote, keysIn, nameSetting, plain } from '../words.ts';
import type { Model } from './model.ts';

const causes: [RegExp, string][] = [
  [/^(forecast-time|time)$/, 'depart'],
  [/^(file-|forecast-(damaged|unsupported|no-wind)|polar$|coast$)/, 'files'],
  [/^zone$/, 'zone'],
  [/^mark/, 'via'],
];

/** Puts each of the server's messages beside the field that caused it. */
export class Faults {
  readonly #slots = new Map<string, HTMLElement>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  /** The place under a field for its error. */
  slot(key: string, title?: string): HTMLElement {
    const slot = h('div', { class: 'slot', id: `fault-${key}` });
    this.#slots.set(key, slot);
    if (title) nameSetting(key, title);
    return slot;
  }

  /** Call it once every slot is made. */
  start(): void {
    const { fault } = this.#model.route;
    watch([fault], () => {
      for (const [key, slot] of this.#slots) {
        const text = fault.value && this.causeOf(fault.value) === key ? plain(fault.value) : '';
        if (text === slot.textContent) continue;
        const isNew = slot.textContent === '';
        fill(slot, text !== '' && faultNote(text));
        document.querySelector(`[aria-describedby="${slot.id}"]`)?.setAttribute('aria-invalid', String(text !== ''));
        if (!isNew) continue;
        for (let part = slot.closest('details'); part; part = part.parentElement?.closest('details') ?? null) part.open = true;
        slot.scrollIntoView({ block: 'nearest' });
      }
    });
  }

  /** The key whose field is to blame, if one is. */
  causeOf({ code, message, setting }: Notice): string | undefined {
    const end = /^(position|on-land|in-zone|forecast-area)$/.test(code) ? (/the (start|finish)\b/.exec(message)?.[1] ?? 'mark') : '';
    const candidates = [
      setting,
      { start: 'from', finish: 'to', mark: 'via' }[end],
      causes.find(([pattern]) => pattern.test(code))?.[1],
      ...keysIn(message).filter((key) => key in this.#model.settings.value),
    ];
    return candidates.find((key) => key !== undefined && this.#slots.has(key));
  }
}
