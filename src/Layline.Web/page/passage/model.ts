import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { ask } from '../api.ts';
import type { Description, Manoeuvre, Result, Route, Settings } from '../results.ts';
import { Clock } from '../state/clock.ts';
import type { Files } from '../state/files.ts';
import { type Deed, History, isDragging } from '../state/history.ts';
import { Latest } from '../state/latest.ts';
import type { Saved } from '../state/saved.ts';
import type { Shelf } from '../state/shelf.ts';
import { watch } from '../state/watch.ts';
import { nameSetting } from '../words.ts';
import { berthIn, type End, ends, hasEnds, keyOfEnd, withOneKeyEach } from './ends.ts';
import { Following } from './following.ts';
import { LayerChoice } from './layers.ts';
import { listOf, placeText } from './marks.ts';
import { type Described, type Places, placesOf } from './places.ts';
import { apartFromBoat, newBoat, newPassage, opened, passageBody, type Schemas, withItsBoat, type Work } from './work.ts';

/** Another route that is shown in place of the passage's own, until the passage is changed. */
export interface Trial {
  route: Route & Result;
  title: string;
  /** The settings that give it. A replayed track has none. */
  changes?: Settings;
}

/** The passage that is being edited, and what the server says of it. Only `work` is the user's, and the rest follows from it. */
export class Model {
  readonly work: History<Work>;
  /** The keys of a passage file, with the boat's among them. */
  readonly settings = computed((): Settings => ({ ...this.work.now.value.passage.content, ...this.work.now.value.boat.content }));
  readonly route = new Latest<Route & Result>();
  /** It has no answer while the passage cannot be read, or in mid-drag. */
  readonly description = new Latest<Described>();
  /** The last description that could be had, with the request that it answers. */
  readonly described = signal<Described | undefined>(undefined);
  readonly places: ReadonlySignal<Places>;
  /** In milliseconds, or NaN until it is known. Only the server reads every form of time, but the page's own is known at once. */
  readonly departure = computed(() => {
    const typed = String(this.settings.value.depart),
      read = this.route.result.value?.departure ?? this.described.value?.depart;
    return Date.parse(/^[\d-]{10}T[\d:]{5,8}Z$/.test(typed) ? typed : (read ?? ''));
  });
  /** The latest arrival in milliseconds, or NaN if there is none, or it has a form that only the server reads, such as +3d. */
  readonly due = computed(() => {
    const given = String(this.settings.value.arriveBy);
    return /^[\d-]{10}T[\d:.]+(Z|[-+]\d\d:\d\d)$/.test(given) ? Date.parse(given) : NaN;
  });
  /** The first and last times of the forecast, or of the climate if there is none. NaN until they are known. */
  readonly forecastSpan = computed((): [number, number] => {
    const times = this.described.value?.forecastTimes ?? this.described.value?.wind.times ?? [];
    return [Date.parse(times[0] ?? ''), Date.parse(times.at(-1) ?? '')];
  });
  /** It has an engine, and no sails. */
  readonly isMotorVessel = computed(() => {
    const { polar, sail, motorSpeedKn, fuelCurve, ship, motorBelowKn } = this.settings.value;
    return !polar && !sail && (motorSpeedKn ?? fuelCurve ?? ship) !== undefined && motorBelowKn === undefined;
  });
  readonly trial = computed(() => {
    const tried = this.#tried.value;
    return tried?.settings === this.settings.value && tried.version === this.files.version.value ? tried.trial : undefined;
  });
  /** Why the route cannot have isochrones, a corridor or alternatives, which all go by time. */
  readonly untimed = computed(() => {
    const { comfort, arriveBy, fuelCurve, ship } = this.passage;
    if (this.isFollowed.value) return 'not under way';
    if (this.trial.value && !this.trial.value.changes) return 'not for a replay';
    return Number(comfort) > 0 ? 'not with comfort' : Boolean(arriveBy && (fuelCurve ?? ship)) && 'not with least fuel';
  });
  /** Files of current or waves, while there is no wind for them to join. A motor vessel needs none. */
  readonly windless = computed(() => {
    const { grib, climate } = this.settings.value;
    return !climate && !this.isMotorVessel.value && listOf(grib).every((name) => this.files.find(name)?.kind === 'sea') ? listOf(grib) : [];
  });
  readonly following = new Following();
  /** Whether this is the passage that the boat is followed round. Its route is then the one from the boat. */
  readonly isFollowed = computed(
    () => this.following.isOn && JSON.stringify(this.following.voyage.value.passage) === JSON.stringify(this.ownPassage),
  );
  /** The harbour that the chart has zoomed to. The clock then spans only the time there. */
  readonly closeUp = signal<Manoeuvre['kind'] | undefined>(undefined);
  readonly clock = new Clock();
  readonly layers: LayerChoice;
  readonly schemas: Schemas;
  readonly files: Files;
  readonly shelf: Shelf;
  readonly #tried = signal<{ trial: Trial; settings: Settings; version: number } | undefined>(undefined);
  readonly #isAwaited = computed(() => this.description.isBusy.value || !(this.description.result.value ?? this.description.fault.value));

  constructor(schemas: Schemas, files: Files, shelf: Shelf, work: Work) {
    [this.schemas, this.files, this.shelf, this.work] = [schemas, files, shelf, new History(work)];
    this.places = placesOf(this.settings, this.described, this.#isAwaited);
    this.layers = new LayerChoice(this);
    for (const [key, { title }] of Object.entries(schemas)) if (title) nameSetting(key, title);
    const ids = computed(() => Object.values(this.work.now.value).map(({ saved }: Work['boat']) => [saved.id.value, saved.isKept.value]));
    watch([ids, isDragging], () => {
      const { passage, boat } = this.work.now.value;
      if (isDragging.value) return;
      shelf.follow(boat.saved, { content: boat.content });
      shelf.follow(passage.saved, passageBody(passage.content, boat.saved));
    });
  }

  get hasBoat(): boolean {
    const { polar, sail, boat } = this.settings.value;
    return Boolean(polar ?? sail ?? boat) || this.isMotorVessel.value;
  }

  get hasWeather(): boolean {
    const { grib, climate } = this.settings.value;
    return Boolean(grib ?? climate) && this.windless.value.length === 0;
  }

  /** The passage file of the route that is shown. */
  get passage(): Settings {
    return { ...this.ownPassage, ...this.trial.value?.changes };
  }

  /** The passage file, without any trial. The demo makes up for whatever the user has not given yet. */
  get ownPassage(): Settings {
    const { demo: _, ...own } = this.settings.value;
    if (this.windless.value.length > 0) delete own.grib;
    return { version: 1, ...own, ...(this.hasWeather && hasEnds(own) && this.hasBoat ? {} : { demo: true }) };
  }

  /** Changes whenever an answer about the passage would. */
  get key(): unknown {
    return [this.passage, this.files.version.value, this.trial.value?.title];
  }

  /** Begins to route, when the view is first shown. */
  start(): void {
    watch([this.settings, this.files.version, this.trial, this.isFollowed, this.following.voyage, isDragging], () => {
      const { passage, key } = this,
        voyage = this.isFollowed.value ? this.following.voyage.value : undefined,
        given = this.trial.value?.route ?? voyage?.route;
      const request = async (cancel: AbortSignal): Promise<Route & Result> =>
        given ?? ask('route', passage, { depthProfile: true }, cancel);
      this.route.ask([key, voyage?.id ?? null], request, isDragging.value);
      if (isDragging.value) this.description.clear();
      else this.description.ask(key, async (cancel) => ({ ...(await ask<Description>('passage', passage, {}, cancel)), asked: passage }));
    });
    this.description.result.subscribe((description) => description && (this.described.value = description));
    void this.following.poll();
    watch([this.route.result, this.described, this.closeUp], () => {
      const route = this.route.result.value,
        [first, last] = this.forecastSpan.value,
        harbour = route?.manoeuvres?.find(({ kind }) => kind === this.closeUp.value);
      const start = Date.parse(harbour?.from ?? route?.departure ?? this.described.value?.depart ?? '') || first,
        end = route ? Date.parse(harbour?.to ?? route.arrival) : last;
      if (start && end) this.clock.setRange(start, Math.max(start, end));
    });
  }

  /** With none, the passage's own route is shown again. */
  show(trial: Trial | undefined): void {
    this.#tried.value = trial && { trial, settings: this.settings.value, version: this.files.version.value };
  }

  /** An end as it was given, or else the demo's. */
  endText(key: End): string {
    const place = this.places.value[key];
    return String(berthIn(this.settings.value, key)?.position ?? this.settings.value[key] ?? (place ? placeText(place) : ''));
  }

  /** The settings with some changes. The demo's ends become the passage's own. */
  changed(changes: Settings): Settings {
    const now = this.settings.value,
      own = ends.filter((end) => end in now || !keyOfEnd(now, end)).map((end) => [end, this.endText(end)]);
    return { ...(Object.fromEntries(own) as Settings), ...now, ...withOneKeyEach(now, changes) };
  }

  /** Sets some keys, as one step. One that is undefined, blank or an empty list is left out. */
  change(changes: Settings, deed?: Deed): void {
    const { passage, boat } = this.work.now.value,
      [own, boats] = apartFromBoat(this.changed(changes), this.schemas);
    if (!deed && JSON.stringify([own, boats]) === JSON.stringify([passage.content, boat.content])) return;
    this.work.set({ passage: { ...passage, content: own }, boat: { ...boat, content: boats } }, deed);
  }

  /** Goes on with some changes as a new passage, and leaves this one as it is. */
  branch(changes: Settings): void {
    const { boat } = this.work.now.value,
      [content] = apartFromBoat(this.changed(changes), this.schemas);
    const made = this.shelf.keep(newPassage(this.shelf, boat.saved, content));
    this.work.set({ passage: opened(made), boat }, this.shelf.making(made));
  }

  /** With none, it is the demo's. */
  async usePassage(saved: Saved | undefined, deed?: Deed): Promise<void> {
    const { boat } = this.work.now.value;
    this.work.set(
      saved ? await withItsBoat(this.shelf, this.schemas, saved) : { passage: opened(newPassage(this.shelf, boat.saved)), boat },
      deed,
    );
  }

  useBoat(saved: Saved | undefined, deed?: Deed): void {
    this.work.set({ ...this.work.now.value, boat: opened(saved ?? newBoat(this.shelf)) }, deed);
  }
}
