import { noticeOf } from './api.ts';
import { Cell, watch } from './cell.ts';
import type { Notice } from './results.ts';

/** A pointer that has not moved for this long has come to rest. */
const restMs = 25;

/** An answer that is awaited for longer than this is shown as stale. */
const patienceMs = 400;

/** The answer to the newest of a series of requests, each of which cancels the one before. */
export class Latest<T> {
  readonly result = new Cell<T | undefined>(undefined);
  readonly fault = new Cell<Notice | undefined>(undefined);
  readonly isBusy = new Cell(false);
  #running: AbortController | undefined;
  #next: (() => void) | undefined;
  #timer = 0;
  #key: string | undefined;

  /**
   * Asks, unless the key says that this was the last thing asked. In mid-drag a request waits until the one under way has answered or
   * the pointer rests. Otherwise each would be cancelled by the next, and nothing would follow the pointer.
   */
  ask(key: unknown, request: (signal: AbortSignal) => Promise<T>, isMidDrag = false): void {
    const text = JSON.stringify(key);
    if (text === this.#key) return;
    this.#key = text;
    clearTimeout(this.#timer);
    this.#next = () => void this.#start(request);
    if (isMidDrag && this.#running) this.#timer = window.setTimeout(this.#next, restMs);
    else this.#next();
  }

  /** Marks the element that shows the answer while another is on its way. */
  flag(element: HTMLElement): void {
    let timer = 0;
    watch([this.isBusy, this.result, this.fault], () => {
      clearTimeout(timer);
      element.ariaBusy = String(this.isBusy.value);
      element.classList.remove('stale');
      if (this.isBusy.value) timer = window.setTimeout(() => element.classList.add('stale'), patienceMs);
    });
  }

  /** Cancels what is under way, and forgets the last answer. */
  clear(): void {
    this.#stop();
    this.#key = undefined;
    [this.result.value, this.fault.value, this.isBusy.value] = [undefined, undefined, false];
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#running?.abort();
    this.#running = this.#next = undefined;
  }

  async #start(request: (signal: AbortSignal) => Promise<T>): Promise<void> {
    this.#stop();
    const { signal } = (this.#running = new AbortController());
    this.isBusy.value = true;
    const [result, fault] = await request(signal).then(
      (value) => [value, undefined] as const,
      (error) => [undefined, noticeOf(error)] as const,
    );
    if (signal.aborted) return;
    this.#running = undefined;
    [this.result.value, this.fault.value] = [result, fault];
    if (this.#next) this.#next();
    else this.isBusy.value = false;
  }
}
