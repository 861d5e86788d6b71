// The two documents that a route is planned from. A boat is kept apart, so that it serves many passages.
import type { SavedBody, Schema, Settings } from '../results.ts';
import type { Open, Saved } from '../state/saved.ts';
import type { Shelf } from '../state/shelf.ts';
import { listOf } from './marks.ts';

export type Schemas = Record<string, Schema>;

export interface Work {
  passage: Open<Settings>;
  boat: Open<Settings>;
}

/** Groups of the form, and other keys, that belong to the boat. */
const ofBoat = new Set(['Boat', 'Limits', 'polar', 'sail', 'fuelCurve', 'ship', 'draughtM', 'underKeelM', 'vessel']);

/** A passage's own keys, and its boat's. One that is undefined, blank or an empty list is left out. */
export function apartFromBoat(settings: Settings, schemas: Schemas): [passage: Settings, boat: Settings] {
  const given = Object.entries(settings).filter(([, value]) => listOf(value).join('') !== '');
  const isBoat = ([key]: [string, unknown]): boolean => ofBoat.has(key) || ofBoat.has(schemas[key]?.['x-group'] ?? '');
  return [Object.fromEntries(given.filter((entry) => !isBoat(entry))), Object.fromEntries(given.filter(isBoat))];
}

export const opened = (saved: Saved): Open<Settings> => ({ saved, content: saved.body.content as Settings });

export const passageBody = (content: Settings, boat: Saved): SavedBody => ({
  content,
  page: { boat: boat.isKept.value ? boat.id.value : undefined },
});

export const newBoat = (shelf: Shelf): Saved => shelf.draft('boat', 'My boat', { content: {} });

export const newPassage = (shelf: Shelf, boat: Saved, content: Settings = {}, name = 'My passage'): Saved =>
  shelf.draft('passage', name, passageBody(content, boat));

/** A saved passage with its boat. One that another program saved may have the boat's keys in it. */
export async function withItsBoat(shelf: Shelf, schemas: Schemas, passage: Saved): Promise<Work> {
  const [content, own] = apartFromBoat(passage.body.content as Settings, schemas),
    id = passage.body.page?.boat;
  const lost = {
    code: 'file-missing',
    message: `The boat of “${passage.name.value}” is deleted or damaged. Under Boats, choose another, or restore it and then choose it.`,
  };
  const boat =
    Object.keys(own).length > 0
      ? await shelf.keepOnce('boat', passage.name.value, { content: own })
      : id &&
        (await shelf
          .load('boat', id)
          .catch((error: { code?: string }) => (error.code === 'offline' ? Promise.reject(error) : shelf.tell(lost))));
  const work = { passage: { saved: passage, content }, boat: opened(boat || newBoat(shelf)) };
  // Merely opening it is no change.
  passage.body = passageBody(content, work.boat.saved);
  return work;
}

export async function resumeWork(shelf: Shelf, schemas: Schemas): Promise<Work> {
  const passage = await shelf.resume('passage');
  if (passage) return withItsBoat(shelf, schemas, passage);
  const boat = (await shelf.resume('boat')) ?? newBoat(shelf);
  return { passage: opened(newPassage(shelf, boat)), boat: opened(boat) };
}
