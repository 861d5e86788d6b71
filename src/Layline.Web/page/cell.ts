/** A value that tells its watchers when it is replaced. */
export class Cell<T> {
  #value: T;
  readonly #watchers: (() => void)[] = [];

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set value(next: T) {
    if (next === this.#value) return;
    this.#value = next;
    for (const watcher of this.#watchers) watcher();
  }

  subscribe(watcher: () => void): void {
    this.#watchers.push(watcher);
  }
}

/** Runs an effect now, and again after any of the cells change: once for all the changes of one task. */
export function watch(cells: Pick<Cell<unknown>, 'subscribe'>[], effect: () => void): void {
  let isDue = false;
  const schedule = (): void => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      effect();
    });
  };
  for (const cell of cells) cell.subscribe(schedule);
  effect();
}

/** What the browser kept under a key. Storage may be switched off, full or spoilt, and the page then merely forgets. */
export function recall<T extends object>(key: string): Partial<T> {
  try {
    return { ...(JSON.parse(localStorage.getItem(`layline.1.${key}`) ?? '{}') as Partial<T>) };
  } catch {
    return {};
  }
}

export function remember(key: string, value: object): void {
  try {
    localStorage.setItem(`layline.1.${key}`, JSON.stringify(value));
  } catch {
    // See recall.
  }
}
