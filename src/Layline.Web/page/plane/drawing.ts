// The picture of a scenario and its plan, and what the pointer and the keys do to it.
import { computed, signal } from '@preact/signals';
import { type Child, fill, h, onResize, svg } from '../dom.ts';
import { Handles } from '../handles.ts';
import type { Point } from '../results.ts';
import { isDragging } from '../state/history.ts';
import { watch } from '../state/watch.ts';
import { isInDegrees } from './earth.ts';
import { type Grip, gripsOf, shapeAt } from './grips.ts';
import type { PlaneModel } from './model.ts';
import { pan } from './panning.ts';
import { action, stillLife } from './scene.ts';
import { type Bounds, boundsOf, Sheet } from './sheet.ts';
import { Sketch, type Tool } from './sketching.ts';

/** A user's scenario may lack a key or have one of the wrong type. It is then not drawn, and the server says what is wrong. */
function drawn<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

export function draw(stage: HTMLElement, model: PlaneModel) {
  const { shown, picked, clock } = model,
    plan = model.shownPlan;
  const bounds = signal<Bounds>([-100, -100, 100, 100]),
    size = signal<Point>([0, 0]),
    sheet = computed(() => new Sheet(bounds.value, ...size.value));
  const [still, moving, sketched] = [svg('g', { class: 'route' }), svg('g'), svg('g')],
    surface = h('div', {
      class: 'surface',
      tabindex: 0,
      role: 'application',
      'aria-label': 'Chart: the arrow keys pan it, and + and − zoom',
    }),
    [handles, sketch] = [new Handles(), new Sketch(model)];
  stage.prepend(svg('svg', { class: 'lines', 'aria-hidden': 'true' }, still, moving, sketched), surface, handles.element);
  onResize(stage, () => (size.value = [stage.clientWidth, stage.clientHeight]));

  // The view is fitted to a scenario when it is opened, and again to its first plan, unless the user has moved it by then.
  let isNew = true;
  const fit = (to = plan.value): void => void (bounds.value = drawn(() => boundsOf(shown.value, to)) ?? bounds.value);
  watch([model.saved], () => {
    bounds.value = drawn(() => boundsOf(shown.value)) ?? bounds.value;
    [isNew, picked.value] = [true, undefined];
    sketch.choose(undefined);
  });
  watch([model.plane], () => {
    // An origin leaves places in metres where they were, and moves those in degrees.
    if (isInDegrees(shown.value.start)) bounds.value = drawn(() => boundsOf(shown.value)) ?? bounds.value;
  });
  watch([plan], () => {
    if (plan.value && isNew && !isDragging.value && !sketch.tool.value) fit();
    isNew &&= !plan.value;
  });

  const middle = (): Point => [size.value[0] / 2, size.value[1] / 2];
  const move = (from: Point, to: Point, factor = 1): void => void ([bounds.value, isNew] = [sheet.value.moved(from, to, factor), false]);
  let wasSketching = false;
  pan(stage, surface, {
    move,
    click: (at) => {
      if (sketch.tool.value) sketch.put(sheet.value, at);
      else picked.value = drawn(() => shapeAt(model, sheet.value, at));
    },
    doubleClick: (at) => wasSketching || move(at, at, 2),
  });
  // A double click that closes a shape does not zoom as well.
  surface.addEventListener('mousedown', ({ detail }) => detail === 1 && (wasSketching = sketch.tool.value !== undefined));
  surface.addEventListener('keydown', (event) => {
    if (event.key === ' ' && sketch.tool.value) sketch.put(sheet.value, middle());
    else if (event.key === 'Enter') sketch.finish();
    else return;
    event.preventDefault();
  });
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && sketch.choose(undefined));
  stage.addEventListener('keydown', ({ key }) => key === 'Escape' && (picked.value = undefined));

  let grips: Grip[] = [];
  const gripAt = ({ target }: Event): Grip | undefined => grips.find(({ label }) => label === (target as Element).ariaLabel);
  for (const name of ['pointerdown', 'focusin']) handles.element.addEventListener(name, (event) => (picked.value = gripAt(event)?.key));
  handles.element.addEventListener('click', (event) => gripAt(event)?.press?.());
  // A tap that picks a shape must not also press a button that has just appeared under the finger.
  let pressed: Element | null = null;
  const buttonOf = ({ target }: Event): Element | null => (target as Element).closest('button');
  stage.addEventListener('pointerdown', (event) => (pressed = buttonOf(event)), true);
  stage.addEventListener('click', (event) => event.detail > 0 && buttonOf(event) !== pressed && event.stopPropagation(), true);
  // The stage scrolls to a handle that is given the focus out of view. Pan instead.
  stage.addEventListener('scroll', () => {
    move([stage.scrollLeft, stage.scrollTop], [0, 0]);
    stage.scrollTo(0, 0);
  });

  const safely = <T>(make: () => T[]): T[] => (size.value[0] > 0 && drawn(make)) || [];
  watch([shown, plan, sheet, picked], () => {
    fill(still, ...safely<Child>(() => stillLife(shown.value, sheet.value, plan.value, picked.value)));
    handles.show((grips = safely(() => gripsOf(model, sheet.value))));
  });
  watch([shown, plan, sheet, clock.time], () =>
    fill(moving, ...safely<Child>(() => action(shown.value, sheet.value, plan.value, clock.time.value))),
  );
  watch([sketch.tool, sketch.corners, sheet], () => fill(sketched, ...sketch.draw(sheet.value)));

  const choose = (tool: Tool | undefined): void => {
    sketch.choose(tool);
    picked.value = undefined;
    surface.focus({ preventScroll: true });
  };
  return { sketch, choose, fit: () => fit(), zoom: (by: 1 | -1) => move(middle(), middle(), 1.5 ** by) };
}
