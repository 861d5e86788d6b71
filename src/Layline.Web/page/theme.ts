import { Cell, recall, remember } from './cell.ts';

export const isNight = new Cell(recall<{ isNight: boolean }>('theme').isNight ?? matchMedia('(prefers-color-scheme: dark)').matches);

const apply = (): boolean => document.documentElement.classList.toggle('night', isNight.value);
apply();
isNight.subscribe(() => {
  apply();
  remember('theme', { isNight: isNight.value });
});

/** One of theme.css's colours, for what is drawn on a canvas. */
export const colour = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
