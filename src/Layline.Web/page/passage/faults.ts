import { watch } from '../cell.ts';
import { fill, h } from '../dom.ts';
import type { Notice, Schema } from '../results.ts';
import { faultNote, plain } from '../words.ts';
import type { Model } from './model.ts';

const causes: [RegExp, string][] = [
  [/^(forecast-time|time)$/, 'depart'],
  [/^(file-|forecast-(damaged|unsupported|no-wind)|polar$|coast$)/, 'files'],
  [/^zone$/, 'zone'],
  [/^mark/, 'via'],
];

/** Puts each of the server's messages into the page's words, and beside the field that caused it. */
export class Faults {
  readonly #keys = new Map<string, string>();
  readonly #titles = new Map<string, string>([
    ['grib', 'a forecast'],
    ['polar', 'a polar'],
    ['coast', 'coast'],
    ['sail', 'a second sail'],
  ]);
  readonly #slots = new Map<string, HTMLElement>();
  readonly #model: Model;

  constructor(model: Model, keys: Record<string, Schema>) {
    this.#model = model;
    for (const [key, schema] of Object.entries(keys)) this.#keys.set(schema['x-option'] ?? key, key);
  }

  /** The place under a field for its error. */
  slot(key: string, title?: string): HTMLElement {
    const slot = h('div', { class: 'slot', id: `fault-${key}` });
    this.#slots.set(key, slot);
    if (title) this.#titles.set(key, `“${title}”`);
    return slot;
  }

  /** Call it once every slot is made. */
  start(): void {
    const { fault } = this.#model.route;
    watch([fault], () => {
      for (const [key, slot] of this.#slots) {
        const text = fault.value && this.causeOf(fault.value) === key ? this.reword(fault.value) : '';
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
  causeOf({ code, message }: Notice): string | undefined {
    const named = [...message.matchAll(/--[a-z-]+/g)].map(([option]) => this.#keys.get(option));
    const end = /^(position|on-land|in-zone|forecast-area)$/.test(code) ? (/the (start|finish)\b/.exec(message)?.[1] ?? 'mark') : '';
    const candidates = [
      /^request, line \d+: (\w+)/.exec(message)?.[1],
      message.startsWith('--') ? named[0] : undefined,
      { start: 'from', finish: 'to', mark: 'via' }[end],
      causes.find(([pattern]) => pattern.test(code))?.[1],
      ...named.filter((key) => key !== undefined && key in this.#model.settings.value),
    ];
    return candidates.find((key) => key !== undefined && this.#slots.has(key));
  }

  /** A message with the form's labels in place of the command line's options. */
  reword(notice: Notice): string {
    const message = notice.message
      .replace(/^(request, line \d+: )(\w+)/, (_, __, key: string) => this.#titles.get(key) ?? key)
      .replaceAll(/--[a-z-]+/g, (option) => this.#titles.get(this.#keys.get(option) ?? '') ?? option);
    return plain({ ...notice, message });
  }
}
