import { signal } from '@preact/signals';
import { describeApi } from '../api.ts';
import { Model } from '../passage/model.ts';
import { openFiles } from '../passage/opening.ts';
import { resumeWork } from '../passage/work.ts';
import { PlaneModel } from '../plane/model.ts';
import type { Kind } from '../plane/scenario.ts';
import type { OpenApi } from '../results.ts';
import { recall, remember } from './browser.ts';
import { Files, type Taken } from './files.ts';
import { Shelf } from './shelf.ts';
import { takeOver } from './takeover.ts';
import { watch } from './watch.ts';

export const tabTitles = { passage: 'Passage', course: 'Course', dock: 'Docking', roll: 'Roll' };
export type Tab = keyof typeof tabTitles;

/** All of the page's state. Views read it, and change it through the models. */
export class Store {
  readonly tab = signal<Tab>('passage');
  readonly api: OpenApi;
  readonly files: Files;
  readonly shelf: Shelf;
  readonly models: { passage: Model } & Record<Kind, PlaneModel>;

  private constructor(api: OpenApi, files: Files, shelf: Shelf, models: Store['models']) {
    [this.api, this.files, this.shelf, this.models] = [api, files, shelf, models];
  }

  static async load(): Promise<Store> {
    const [files, shelf] = [new Files(), new Shelf()];
    const [api] = await Promise.all([describeApi(), files.refresh(), shelf.attempt(shelf.refresh())]),
      schemas = api.components.schemas.RouteRequest.properties;
    await takeOver(shelf, files, schemas);
    const plane = async (kind: Kind): Promise<PlaneModel> => new PlaneModel(kind, files, shelf, await shelf.resume(kind));
    const passage = new Model(schemas, files, shelf, await resumeWork(shelf, schemas));
    const store = new Store(api, files, shelf, {
      passage,
      course: await plane('course'),
      dock: await plane('dock'),
      roll: await plane('roll'),
    });
    await store.#start();
    return store;
  }

  /** The history of the tab that is shown. */
  get history() {
    return this.models[this.tab.value].work;
  }

  async drop(dropped: File[]): Promise<void> {
    await this.#open(await this.files.add(dropped));
  }

  async #open(taken: Taken[]): Promise<void> {
    const scenario = taken.map((file) => file.kind as Tab).find((kind) => kind !== 'passage' && kind in tabTitles);
    const shown = this.tab.value,
      tab = scenario ?? (shown !== 'passage' && taken.every((file) => this.models[shown].takes(file)) ? shown : 'passage');
    await this.shelf.attempt(tab === 'passage' ? openFiles(this.models.passage, taken) : this.models[tab].open(taken));
    this.tab.value = tab;
  }

  async #start(): Promise<void> {
    const { tab = 'passage', given } = recall<{ tab: Tab; given: string }>('tab', 'sessionStorage');
    if (tab in tabTitles) this.tab.value = tab;

    // The command line's files are opened once: not by a second tab, nor by one that is reloaded after the same command is run again.
    const files = this.files.all.value.filter((file) => file.origin === 'command'),
      stamp = JSON.stringify(files.map(({ name, content, points }) => [name, content, points]));
    if (stamp !== given && recall<{ session: string }>('server').session !== this.files.session && files.length > 0)
      await this.#open(files);
    remember('server', { session: this.files.session });
    watch([this.tab], () => {
      remember('tab', { tab: this.tab.value, given: stamp }, 'sessionStorage');
      for (const model of Object.values(this.models)) model.clock.isPlaying.value = false;
    });

    addEventListener('focus', () => void Promise.allSettled([this.shelf.catchUp(), this.files.refresh()]));
    addEventListener('beforeunload', (event) => this.shelf.unsaved.value.length > 0 && event.preventDefault());
    // A server that takes saves again can also answer what it could not.
    let wasDown = false;
    watch([this.shelf.fault], () => {
      if (wasDown && !this.shelf.fault.value) void this.shelf.attempt(this.files.refresh(true));
      wasDown = this.shelf.fault.value?.code === 'offline';
    });
  }
}
