import { type Cell, watch } from './cell.ts';
import { h } from './dom.ts';

/** A row of tabs, which the arrow keys move along. */
export function tabs<K extends string>(label: string, titles: Record<K, string>, chosen: Cell<K>): HTMLElement {
  const keys = Object.keys(titles) as K[];
  const buttons = keys.map((key) => h('button', { role: 'tab', onclick: () => (chosen.value = key) }, titles[key]));
  const onkeydown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: keys.length - 1, ArrowRight: 1 }[event.key];
    if (step !== undefined) chosen.value = keys[(keys.indexOf(chosen.value) + step) % keys.length] ?? chosen.value;
  };
  const row = h('div', { class: 'tabs', role: 'tablist', 'aria-label': label, onkeydown }, ...buttons);
  watch([chosen], () =>
    buttons.forEach((button, n) => {
      const isChosen = keys[n] === chosen.value;
      [button.ariaSelected, button.tabIndex] = [String(isChosen), isChosen ? 0 : -1];
      if (isChosen && row.contains(document.activeElement)) button.focus();
    }),
  );
  return row;
}
