// Downloads the passage's forecast. Its size is shown first, and nothing is fetched until the user agrees to that.
import { ask, downloadProgress, noticeOf } from '../api.ts';
import { watch } from '../cell.ts';
import { type Child, fill, h, section } from '../dom.ts';
import type { Download, ServerFile, Settings } from '../results.ts';
import { clockTime, faultNote, nameSetting, plain, span, warningNote } from '../words.ts';
import type { Model } from './model.ts';

const choices: [label: string, key: string, options: Record<string, string>][] = [
  ['Model', 'model', { gfs: 'GFS', ecmwf: 'ECMWF' }],
  ['Link', 'server', { '': 'Least data', aws: 'Least time' }],
  ['Grid', 'grid', { '': 'Any grid', '0.25': '0.25°', '0.5': '0.5°', '1.0': '1°' }],
  ['Step', 'step', { '': 'Any step', '3h': '3 h', '6h': '6 h', '12h': '12 h' }],
];
for (const [label, key] of choices) nameSetting(key, label);

const size = (bytes: number): string => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

const about = (plan: Download): Child[] => [
  h('p', {}, `${plan.model.toUpperCase()} of ${clockTime(plan.run)} UTC, until ${clockTime(plan.last)}.`),
  h('p', { class: 'faint' }, `${plan.steps} steps at ${plan.gridDeg}° over ${plan.area}.`),
  ...plan.warnings.filter(({ code }) => code !== 'synthetic').map((warning) => warningNote(plain(warning))),
];

export function downloadForm(model: Model, open: (files: ServerFile[]) => void): HTMLElement {
  const status = h('div', { role: 'status', 'aria-label': 'Download' }),
    sea = h('input', { type: 'checkbox' });
  const selects = choices.map(([label, name, options]) =>
    h('select', { name, 'aria-label': label }, ...Object.entries(options).map(([value, text]) => h('option', { value }, text))),
  );
  const form = h('fieldset', {}, ...selects, h('label', {}, sea, 'Gusts and waves'));
  let underWay: AbortController | undefined;
  const rest = (...notes: Child[]): void => {
    underWay?.abort();
    [underWay, form.disabled] = [undefined, false];
    fill(status, ...notes, h('button', { onclick: () => void attempt(true) }, 'Get forecast…'));
  };

  async function attempt(dryRun: boolean): Promise<void> {
    const { signal } = (underWay = new AbortController()),
      { grib: _, member: __, ...passage } = model.passage,
      bar = h('progress', { 'aria-label': dryRun ? 'Looking for a run' : 'Downloading' });
    const query: Settings = {
      sea: sea.checked,
      dryRun,
      ...Object.fromEntries(selects.map(({ name, value }) => [name, value || undefined])),
    };
    const follow = async (): Promise<void> => {
      const { done, total } = await downloadProgress();
      if (total > 0) [bar.max, bar.value] = [total, done];
    };
    const timer = dryRun ? undefined : setInterval(() => void follow().catch(() => undefined), 1000);
    form.disabled = !dryRun;
    fill(status, bar, h('button', { onclick: () => rest() }, 'Stop'));
    try {
      const plan = await ask<Download>('download', passage, query, signal),
        pauses = plan.pausesS >= 60 ? `, over ${span(plan.pausesS / 3600)}` : '';
      const agree = plan.expectedBytes > 0 ? `Download about ${size(plan.expectedBytes)}${pauses}` : 'Use it from the cache';
      if (dryRun) fill(status, ...about(plan), h('button', { onclick: () => void attempt(false) }, agree));
      else {
        rest(...about(plan), h('p', { class: 'faint' }, plan.credit));
        open(await model.store.adopt(plan.file));
      }
    } catch (error) {
      if (!signal.aborted) rest(faultNote(plain(noticeOf(error))));
    } finally {
      clearInterval(timer);
    }
  }

  // A size that was shown holds only for the passage and the choices that it was found for.
  form.addEventListener('change', () => rest());
  watch([model.settings], () => (underWay && !form.disabled ? rest() : undefined));
  rest();
  return section('Forecast', true, h('div', { class: 'download' }, form, status));
}
