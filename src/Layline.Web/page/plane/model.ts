import { computed, signal } from '@preact/signals';
import { ask, Refusal } from '../api.ts';
import type { Layout, Point, ServerFile } from '../results.ts';
import { respelt } from '../spelling.ts';
import { Clock } from '../state/clock.ts';
import { bareName, type Files, type Taken, withNamesOf } from '../state/files.ts';
import { type Deed, History, isDragging } from '../state/history.ts';
import { Latest } from '../state/latest.ts';
import type { Open, Saved } from '../state/saved.ts';
import type { Shelf } from '../state/shelf.ts';
import { watch } from '../state/watch.ts';
import { stem } from '../words.ts';
import { blame } from './blame.ts';
import { isInDegrees, type LatLon, type Plane, planeOf } from './earth.ts';
import { isBoatFile, joining, names } from './joining.ts';
import { withValues } from './keys.ts';
import { partsOf } from './parts.ts';
import type { Edit } from './rows.ts';
import { type Kind, knownKeys, type Picture, type Plan, planners, type Pose, type Scenario } from './scenario.ts';
import { inNumbers } from './units.ts';

const contentOf = (file: ServerFile | undefined): object => respelt(file?.content ?? {}, knownKeys);

/** The scenario of a planner that works on a plane, and its plan. */
export class PlaneModel {
  readonly work: History<Open<Scenario>>;
  readonly scenario = computed(() => this.work.now.value.content);
  /** The document that is open. It changes when another is opened, and not at an edit. */
  readonly saved = computed(() => this.work.now.value.saved);
  readonly plan = new Latest<Plan>();
  /** That of the last answer which had one, so the shore stays in view while a field is wrong. */
  readonly #layout = signal<Layout>({});
  #lastPlane: [Saved, Plane | undefined] | undefined;
  /** What a scenario on the earth is drawn on. */
  readonly plane = computed((): Plane | undefined => {
    const last = this.#lastPlane?.[0] === this.saved.value ? this.#lastPlane[1] : undefined;
    this.#lastPlane = [this.saved.value, planeOf(inNumbers(this.scenario.value), last)];
    return this.#lastPlane[1];
  });
  /** The scenario as it is drawn. */
  readonly shown = computed((): Picture => {
    const [own, plane] = [inNumbers(this.scenario.value), this.plane.value],
      { lengthM, beamM = NaN, area, shore, credit } = this.#layout.value;
    const hull = lengthM && (this.kind === 'dock' ? { vessel: { lengthM, beamM, ...own.vessel } } : { ship: { lengthM, ...own.ship } });
    if (!plane) return { ...own, ...(hull || {}) };
    const flat = (ring: Point[]): Point[] => ring.map((corner) => plane.flat(corner));
    return { ...plane.laid(own), ...(hull || {}), area: area && flat(area), shore: shore?.map(flat), credit };
  });
  /** The plan as it is drawn. Its own x and y may be from another origin. */
  readonly shownPlan = computed(() => {
    const [plan, plane] = [this.plan.result.value, this.plane.value];
    return plan && plane ? { ...plan, track: plane.laid(plan.track) } : plan;
  });
  readonly parts = computed(() => partsOf(this.kind, this.scenario.value, this.files.all.value));
  /** The key of the mark, obstacle or other item that is being edited. */
  readonly picked = signal<string | undefined>(undefined);
  /** Why there is no plan, in the form's words. */
  readonly fault = computed(() => this.plan.fault.value && blame(this.plan.fault.value, this.parts.value, this.scenario.value));
  readonly clock = new Clock();
  readonly kind: Kind;
  readonly files: Files;
  readonly shelf: Shelf;

  constructor(kind: Kind, files: Files, shelf: Shelf, saved: Saved | undefined) {
    [this.kind, this.files, this.shelf] = [kind, files, shelf];
    this.work = new History(this.#opened(saved));
    watch([this.work.now, computed(() => this.saved.value.id.value), isDragging], () => {
      if (!isDragging.value) shelf.follow(this.saved.value, { content: this.scenario.value });
    });
  }

  /** Begins to plan, when the view is first shown. */
  start(): void {
    watch([this.saved], () => {
      this.plan.clear();
      this.#layout.value = {};
      this.clock.seek(0);
      this.#ask();
    });
    watch([this.scenario, this.files.version], () => this.#ask());
    watch([this.plan.result, this.plan.fault], () => {
      const fault = this.plan.fault.value;
      this.#layout.value = (fault instanceof Refusal ? fault : this.plan.result.value)?.layout ?? this.#layout.value;
    });
    watch([this.plan.result], () => this.clock.setRange(0, this.plan.result.value?.durationS ?? 0));
  }

  /** Sets some whole keys, such as `marks[1].x`, as one step. */
  change(edit: Edit): void {
    this.#become(withValues(this.scenario.value, edit));
  }

  /** A place on the picture, in degrees or in metres as another is given. A new one is given as the start is. */
  written({ x, y }: Pose, like: unknown = this.scenario.value.start): Pose | LatLon {
    return (isInDegrees(like) && this.plane.value?.onEarth({ x, y })) || { x, y };
  }

  /** The same for a corner, which in metres is a pair. */
  corner([x, y]: Point, like?: unknown): Point | LatLon {
    const place = this.written({ x, y }, like);
    return 'lat' in place ? place : [x, y];
  }

  /** With none, it is the first example. */
  use(saved: Saved | undefined, deed?: Deed): void {
    this.work.set(this.#opened(saved), deed);
  }

  /** An example or a file, which is saved as the user's own once it is changed. */
  draft(name: string): Saved {
    return this.shelf.draft(this.kind, stem(name), { content: contentOf(this.files.find(name)) });
  }

  blank(): Saved {
    return this.shelf.draft(this.kind, 'New scenario', { content: planners[this.kind].blank });
  }

  /** Whether a new file is for this scenario, and not for the passage. */
  takes(file: Taken): boolean {
    const isUsed = this.#uses(this.scenario.value, file.givenName ?? file.name);
    return isUsed || ['polar', 'other'].includes(file.kind) || joining(this.kind, this.scenario.value, file, []) !== undefined;
  }

  /** Opens the last scenario among some new files. Without one, this scenario takes up those that it can, and new copies of its own. */
  async open(taken: Taken[]): Promise<void> {
    const file = taken.findLast(({ kind }) => kind === this.kind),
      old = this.files.all.value.filter(({ name }) => !taken.some((one) => one.name === name));
    // A boat file goes first, since it may name some of the others.
    const joined = [...taken.filter(isBoatFile), ...taken].reduce(
      (now, one) =>
        this.#uses(now, one.givenName ?? one.name) || this.#uses(now, one.name)
          ? now
          : withValues(now, joining(this.kind, now, one, old) ?? {}),
      withNamesOf(taken, this.scenario.value),
    );
    if (file) this.use(await this.shelf.keepOnce(this.kind, stem(file.name), { content: withNamesOf(taken, contentOf(file)) }));
    else this.#become(joined);
    const unused = taken.filter(({ name }) => name !== file?.name && !this.#uses(this.scenario.value, name));
    this.files.faults.value = [
      ...this.files.faults.value,
      ...unused.map(({ name }) => ({
        code: 'file-assumed',
        message: `${name} is kept among the files, but this scenario does not use it.`,
      })),
    ];
  }

  #become(content: Scenario): void {
    if (JSON.stringify(content) !== JSON.stringify(this.scenario.value)) this.work.set({ saved: this.saved.value, content });
  }

  /** Whether a scenario or its boat file names a file. */
  #uses(scenario: Scenario, name: string): boolean {
    const { boat } = scenario;
    return names([scenario, typeof boat === 'string' && this.files.find(bareName(boat))?.content], name);
  }

  #opened(saved = this.draft(planners[this.kind].example)): Open<Scenario> {
    return { saved, content: respelt(saved.body.content, knownKeys) as Scenario };
  }

  #ask(): void {
    const body = this.scenario.value;
    const request = async (cancel: AbortSignal): Promise<Plan> => {
      const found = await ask<Plan>(this.kind, body, { layout: true }, cancel);
      return { ...found, track: found.track.map((step, n) => ({ ...found.controls?.[n], ...step })) };
    };
    this.plan.ask([body, this.files.version.value], request, isDragging.value);
  }
}
