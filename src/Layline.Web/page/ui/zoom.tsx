import type { ComponentChildren } from 'preact';
import { IconButton } from './controls.tsx';

type Props = { whole: string; zoom: (by: 1 | -1) => void; fit: () => void; children?: ComponentChildren };

export const ZoomButtons = ({ whole, zoom, fit, children }: Props) => (
  <div class="zoom card">
    <IconButton icon="plus" label="Zoom in" onClick={() => zoom(1)} />
    <IconButton icon="minus" label="Zoom out" onClick={() => zoom(-1)} />
    <IconButton icon="fit" label={`Show the whole ${whole}`} onClick={fit} />
    {children}
  </div>
);
