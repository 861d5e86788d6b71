import type { ServerFile } from './results.ts';

/** One of the page's tabs. */
export interface View {
  element: HTMLElement;
  /** What the Export menu holds while this view is shown. */
  exports: HTMLElement[];
  /** Uses those of some new files that it can. */
  open: (files: ServerFile[]) => void;
  pause: () => void;
}
