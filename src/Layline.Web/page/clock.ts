import { Cell, watch } from './cell.ts';
import { fill, h, icon } from './dom.ts';

const playMs = 15_000,
  sliderSteps = 500;

/** The moment that a view shows, and the slider that sets and plays it. */
export class Clock {
  readonly time = new Cell(0);
  readonly isPlaying = new Cell(false);
  readonly element: HTMLElement;
  readonly #range = new Cell<[number, number]>([0, 0]);
  #frame = 0;

  constructor(describe: (time: number, elapsed: number) => [string, string]) {
    const button = h('button', { class: 'play', onclick: () => (this.isPlaying.value = !this.isPlaying.value) });
    const slider = h('input', { type: 'range', min: 0, max: sliderSteps, 'aria-label': 'Time' });
    const label = h('div', { class: 'moment' });
    slider.addEventListener('input', () => {
      const [start, end] = this.#range.value;
      this.seek(start + ((end - start) * slider.valueAsNumber) / sliderSteps);
    });
    this.element = h('div', { class: 'clock' }, button, label, slider);
    watch([this.time, this.#range], () => {
      const [start, end] = this.#range.value,
        elapsed = this.time.value - start;
      const [main, detail] = end > start ? describe(this.time.value, elapsed) : ['', ''];
      slider.valueAsNumber = end > start ? Math.round((sliderSteps * elapsed) / (end - start)) : 0;
      slider.ariaValueText = main;
      fill(label, h('b', {}, main), h('span', { class: 'faint' }, detail));
    });
    watch([this.isPlaying], () => {
      button.ariaLabel = this.isPlaying.value ? 'Pause' : 'Play';
      fill(button, icon(this.isPlaying.value ? 'pause' : 'play'));
      cancelAnimationFrame(this.#frame);
      if (this.isPlaying.value) this.#play();
    });
  }

  /** Keeps the time since the start, as far as the new range allows. */
  setRange(start: number, end: number): void {
    const elapsed = this.time.value - this.#range.value[0];
    this.#range.value = [start, end];
    this.time.value = Math.min(start + elapsed, end);
  }

  seek(time: number): void {
    const [start, end] = this.#range.value;
    this.isPlaying.value = false;
    this.time.value = Math.max(start, Math.min(time, end));
  }

  #play(): void {
    if (this.time.value >= this.#range.value[1]) this.time.value = this.#range.value[0];
    let last = performance.now();
    const step = (): void => {
      const [start, end] = this.#range.value,
        now = performance.now();
      this.time.value = Math.min(end, this.time.value + ((end - start) * (now - last)) / playMs);
      last = now;
      if (this.time.value < end) this.#frame = requestAnimationFrame(step);
      else this.isPlaying.value = false;
    };
    this.#frame = requestAnimationFrame(step);
  }
}
