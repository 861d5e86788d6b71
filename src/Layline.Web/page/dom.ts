// Drawings are made here, from nodes and text. No markup is ever parsed into the page, so a name from a file stays text.
import type { Point } from './results.ts';
import { undirected } from './words.ts';

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function build<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, ...children);
}

const inOrder = (child: Node | string): Node | string => (typeof child === 'string' ? undirected(child) : child);

export function fill<T extends Element>(element: T, ...children: Child[]): T {
  element.replaceChildren(...children.filter((child) => typeof child === 'string' || child instanceof Node).map(inOrder));
  return element;
}

export const h = <K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) =>
  build(document.createElement(tag), attributes, children);

export const svg = <K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const pathOf = (points: Point[]): string => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ')}`;

/** The transform that puts a shape at a pixel, turned clockwise. */
export const placed = ([x, y]: Point, headingDeg = 0): string =>
  `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${headingDeg.toFixed(1)})`;

export function onResize(element: Element, resized: () => void): void {
  new ResizeObserver(() => element.clientWidth > 0 && resized()).observe(element);
}
