const icons = {
  open: 'M3 14.5v-10h5l2 2h7v8a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1z',
  export: 'M10 3v9M6.5 8.5 10 12l3.5-3.5M4 16h12',
  night: 'M16.5 11.5A6.7 6.7 0 0 1 8.5 3.5a6.7 6.7 0 1 0 8 8z',
  mark: 'M6 17V3l9 3.5L6 10',
  zone: 'M4 6l8-3 5 6-4 8-9-3zM7 13l6-6',
  circle: 'M10 3.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM10 10h.01',
  boundary: 'M3 7V4h3M9 4h2M14 4h3v3M17 9.5v1M17 13v3h-3M11 16H9M6 16H3v-3M3 10.5v-1',
  fit: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4',
  departure: 'M9 4H3v12h6M7 10h10M13.5 6.5 17 10l-3.5 3.5',
  docking: 'M11 4h6v12h-6M3 10h10M9.5 6.5 13 10l-3.5 3.5',
  boat: 'M10 2.5c3.5 4 4 9 3 15H7c-1-6-.5-11 3-15z',
  search: 'M3.5 8.5a5 5 0 1 0 10 0a5 5 0 1 0-10 0M12.2 12.2 17 17',
  layers: 'M10 3l7.5 4.5L10 12 2.5 7.5zM3 12l7 4.5 7-4.5',
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  remove: 'M6 6l8 8M14 6l-8 8',
  taller: 'M6 8l4-4 4 4M6 12l4 4 4-4',
  swap: 'M7 16V4M4 7l3-3 3 3M13 4v12M10 13l3 3 3-3',
  undo: 'M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9',
  redo: 'M13 4l4 4-4 4M17 8H8a4 4 0 0 0 0 8h3',
  up: 'M6 12l4-4 4 4',
  down: 'M6 8l4 4 4-4',
  rename: 'M4 16l1-4 8-8 3 3-8 8zM11 6l3 3',
  copy: 'M7 7h9v9H7zM4 13V4h9',
  play: 'M6.5 4v12l10-6z',
  pause: 'M7 4.5v11M13 4.5v11',
};

export type IconName = keyof typeof icons;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
    <path d={icons[name]} />
  </svg>
);
