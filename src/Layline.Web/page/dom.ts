// Every element is made here, from nodes and text. No markup is ever parsed into the page, so a name from a file stays text.
import type { Point } from './results.ts';

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function build<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, ...children);
}

/** An override of the direction of writing, in a name, would turn the words and figures after it round. */
const inOrder = (child: Node | string): Node | string =>
  typeof child === 'string' ? child.replaceAll(/[\u202A-\u202E\u2066-\u2069]/g, '\uFFFD') : child;

export function fill<T extends Element>(element: T, ...children: Child[]): T {
  element.replaceChildren(...children.filter((child) => typeof child === 'string' || child instanceof Node).map(inOrder));
  return element;
}

/** Replaces some controls. The one that had the focus is found again by its label. */
export function refill(element: Element, ...children: Child[]): void {
  const label = element.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  fill(element, ...children);
  if (label) [...element.querySelectorAll<HTMLElement>('[aria-label]')].find((control) => control.ariaLabel === label)?.focus();
}

export const h = <K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) =>
  build(document.createElement(tag), attributes, children);

export const svg = <K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const pathOf = (points: Point[]): string => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ')}`;

const icons = {
  open: 'M3 14.5v-10h5l2 2h7v8a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1z',
  export: 'M10 3v9M6.5 8.5 10 12l3.5-3.5M4 16h12',
  night: 'M16.5 11.5A6.7 6.7 0 0 1 8.5 3.5a6.7 6.7 0 1 0 8 8z',
  mark: 'M6 17V3l9 3.5L6 10',
  zone: 'M4 6l8-3 5 6-4 8-9-3zM7 13l6-6',
  fit: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4',
  layers: 'M10 3l7.5 4.5L10 12 2.5 7.5zM3 12l7 4.5 7-4.5',
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  remove: 'M6 6l8 8M14 6l-8 8',
  taller: 'M6 8l4-4 4 4M6 12l4 4 4-4',
  swap: 'M7 16V4M4 7l3-3 3 3M13 4v12M10 13l3 3 3-3',
  play: 'M6.5 4v12l10-6z',
  pause: 'M7 4.5v11M13 4.5v11',
};

export const icon = (name: keyof typeof icons): SVGElement =>
  svg('svg', { class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': 'true' }, svg('path', { d: icons[name] }));

export const iconButton = (name: keyof typeof icons, label: string, onclick: () => void): HTMLButtonElement =>
  h('button', { class: 'plain', 'aria-label': label, title: label, onclick }, icon(name));

export const section = (title: string, isOpen: boolean, ...children: Child[]): HTMLDetailsElement =>
  h('details', { class: 'section', open: isOpen }, h('summary', {}, title), ...children);

/** A button that drops a list, which closes on Escape or a click elsewhere. */
export function menu(label: Child[], body: HTMLElement): HTMLDetailsElement {
  const summary = h('summary', {}, ...label);
  const details = h('details', { class: 'menu' }, summary, body);
  document.addEventListener('pointerdown', (event) => (details.open &&= details.contains(event.target as Node)));
  details.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return;
    details.open = false;
    summary.focus();
  });
  return details;
}

export function onResize(element: Element, resized: () => void): void {
  new ResizeObserver(() => element.clientWidth > 0 && resized()).observe(element);
}
