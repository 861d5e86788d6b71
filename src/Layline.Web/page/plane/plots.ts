import { near } from '../passage/sphere.ts';
import { Plot } from '../plot.ts';
import { watch } from '../state/watch.ts';
import type { PlaneModel } from './model.ts';
import { planners } from './scenario.ts';

/** Headings that run on through north, and do not jump by 360°. */
function unwound(headings: number[]): number[] {
  let last = headings[0] ?? 0;
  return headings.map((heading) => (last = near(heading, last)));
}

export function plotsOf({ kind, plan, clock }: PlaneModel): HTMLElement[] {
  return planners[kind].plots.map(([title, key, unit, decimals]) => {
    let values: number[] = [];
    const read = (index: number): string => (values[index]?.toFixed(decimals) ?? '') + unit;
    const range: [number, number] | undefined = key === 'twaDeg' ? [0, 180] : undefined;
    const plot = new Plot({
      title,
      read,
      isDated: false,
      marker: clock.time,
      pick: (time) => clock.seek(time),
      fromZero: key.endsWith('Ms'),
      range,
    });
    watch([plan.result], () => {
      const steps = plan.result.value?.track.filter((step) => key in step) ?? [];
      values = steps.map((step) => Number(step[key]));
      plot.element.hidden = values.every((value) => value === 0);
      plot.show(
        steps.map((step) => step.t),
        key === 'headingDeg' ? unwound(values) : values,
      );
    });
    return plot.element;
  });
}
