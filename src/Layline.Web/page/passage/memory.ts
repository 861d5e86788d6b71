// What the browser keeps between visits: the boat for good, and the passage for as long as the server that holds its files runs.
import { recall, remember } from '../cell.ts';
import type { ServerFile, Settings } from '../results.ts';
import type { FileStore } from '../file-store.ts';

const mostPolarBytes = 200_000;

interface KeptPolar {
  name: string;
  /** One character for each byte, so that the file's encoding is left to the server. */
  bytes: string;
}

export const recallBoat = (): Settings => recall<Settings>('boat');

export const rememberBoat = (changes: Settings): void => remember('boat', { ...recallBoat(), ...changes });

export function recallPassage(session: string): Settings | undefined {
  const kept = recall<{ session: string; settings: Settings }>('passage');
  return kept.session === session ? kept.settings : undefined;
}

export const rememberPassage = (session: string, settings: Settings): void => remember('passage', { session, settings });

export async function rememberPolar(dropped: File[], taken: ServerFile[]): Promise<void> {
  const file = dropped.find(({ name }) => name === taken.findLast(({ kind }) => kind === 'polar')?.name);
  if (!file || file.size > mostPolarBytes) return;
  const bytes = Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join('');
  remember('polar', { name: file.name, bytes } satisfies KeptPolar);
  rememberBoat({ polar: file.name });
}

/** Gives a new server the boat's polar. */
export async function restorePolar(store: FileStore): Promise<void> {
  const { name, bytes = '' } = recall<KeptPolar>('polar');
  if (name === undefined || name !== recallBoat().polar || (store.find(name)?.origin ?? 'example') !== 'example') return;
  await store.add([new File([Uint8Array.from(bytes, (letter) => letter.charCodeAt(0))], name)]);
}
