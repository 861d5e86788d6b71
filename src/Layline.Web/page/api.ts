import type { Layout, Notice, OpenApi, Progress, Result, SavedBody, SavedDocument, SavedEntry, ServerFile, Settings } from './results.ts';

/** A failure that the server put in words, or the lack of a server. */
export class Refusal extends Error implements Notice {
  readonly code: string;
  readonly setting?: string;
  readonly command?: string;
  /** In a conflict, the document as the server has it. */
  readonly current?: SavedDocument | null;
  /** That of a scenario which has no plan. */
  readonly layout?: Layout;

  constructor(notice: Notice & Pick<Refusal, 'current' | 'layout'>) {
    super(notice.message);
    this.code = notice.code;
    this.setting = notice.setting;
    this.command = notice.command;
    this.current = notice.current;
    this.layout = notice.layout;
  }
}

export const isRefusal = (error: unknown, code: string): error is Refusal => error instanceof Refusal && error.code === code;

/** The token comes in the address's fragment, which is never sent, and is then taken out of sight. */
function takeToken(): string | null {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given !== null) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token');
}

const token = takeToken();

const offline = { code: 'offline', message: 'Layline is not answering. Run “layline serve” again.' };

// A browser does not load the page again when only the fragment is changed.
addEventListener('hashchange', () => location.reload());

async function call(path: string, init: RequestInit, tries = 3): Promise<Response> {
  let response: Response;
  try {
    response = await fetch(path, {
      ...init,
      headers: { ...init.headers, ...(token === null ? {} : { Authorization: `Bearer ${token}` }) },
    });
  } catch (error) {
    if (init.signal?.aborted) throw error;
    throw new Refusal(offline);
  }
  if (response.ok) return response;
  const refusal = new Refusal((await response.json()) as Notice);
  if (refusal.code !== 'busy' || tries === 1) throw refusal;
  await new Promise((resolve) => setTimeout(resolve, 1000));
  return call(path, init, tries - 1);
}

function post(operation: string, body: object, query: Settings, signal?: AbortSignal): Promise<Response> {
  const pairs = Object.entries(query).flatMap(([key, values]) => [values ?? []].flat().map((value) => [key, String(value)]));
  const headers = { 'Content-Type': 'application/json' };
  return call(`api/${operation}?${new URLSearchParams(pairs)}`, { method: 'POST', headers, body: JSON.stringify(body), signal });
}

const json = async <T>(response: Promise<Response>): Promise<T> => (await (await response).json()) as T;
const fileAddress = (name: string): string => `api/files/${encodeURIComponent(name)}`;

export const ask = <T>(operation: string, body: object, query: Settings = {}, signal?: AbortSignal): Promise<T> =>
  json(post(operation, body, query, signal));

/** Asks for an answer that comes line by line. `onRow` hears of each row, and the last line is the usual answer. */
export async function askByRow<Row, T>(
  operation: string,
  body: object,
  query: Settings,
  cancel: AbortSignal,
  onRow: (row: Row) => void,
): Promise<T> {
  const reader = (await post(operation, body, { ...query, stream: true }, cancel)).body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; ;) {
    const piece = await reader?.read().catch(() => undefined),
      lines = (rest + (piece?.value ?? '\n')).split('\n');
    rest = lines.pop() ?? '';
    for (const line of piece && !cancel.aborted ? lines.filter(Boolean) : []) {
      const said = JSON.parse(line) as Notice & { status: string };
      if (said.status === 'ok') return said as T;
      if (said.status !== 'row') throw new Refusal(said);
      onRow(said as Row);
    }
    if (!piece || piece.done) throw new Refusal(offline);
  }
}

/** A file, and what whoever takes it should know. */
export async function askForFile(operation: string, body: object, query: Settings): Promise<Result & { file: Blob }> {
  const response = await post(operation, body, query);
  const told = response.headers.get('Layline-Warnings');
  return { file: await response.blob(), warnings: told === null ? [] : (JSON.parse(decodeURIComponent(told)) as Result).warnings };
}

export const describeApi = (): Promise<OpenApi> => json(call('openapi.json', {}));

export const listFiles = (): Promise<{
  session: string;
  files: ServerFile[];
  bin: ServerFile[];
  unreadable?: { name: string; fault: Notice }[];
}> => json(call('api/files', {}));

export const downloadProgress = (): Promise<Progress> => json(call('api/download', {}));

export const followStatus = <T>(routeId: string | null, signal: AbortSignal): Promise<T> =>
  json(call(`api/follow?${new URLSearchParams(routeId === null ? {} : { routeId })}`, { signal }));

export const stopFollowing = <T>(): Promise<T> => json(call('api/follow', { method: 'DELETE' }));

export const getFile = async (name: string): Promise<Blob> => (await call(fileAddress(name), {})).blob();

export const putFile = (name: string, body: Blob, keepBoth: boolean): Promise<ServerFile> =>
  json(call(fileAddress(name) + (keepBoth ? '?keepBoth=true' : ''), { method: 'PUT', body }));

export const deleteFile = (name: string): Promise<unknown> => call(fileAddress(name), { method: 'DELETE' });

export const restoreFile = (name: string): Promise<unknown> => call(`${fileAddress(name)}/restore`, { method: 'POST' });

export const emptyBin = (): Promise<unknown> => call('api/bin', { method: 'DELETE' });

const ifMatch = (revision: string | undefined): Record<string, string> => (revision ? { 'If-Match': revision } : {});

export const listSaved = (): Promise<{ saved: SavedEntry[]; bin: SavedEntry[] }> => json(call('api/saved', {}));

export const getSaved = (kind: string, id: string): Promise<SavedDocument> => json(call(`api/saved/${kind}/${id}`, {}));

export function putSaved(kind: string, id: string, document: SavedBody & { name: string }, revision?: string): Promise<SavedEntry> {
  const headers = { 'Content-Type': 'application/json', ...ifMatch(revision) };
  return json(call(`api/saved/${kind}/${id}`, { method: 'PUT', headers, body: JSON.stringify(document) }));
}

export const deleteSaved = async (kind: string, id: string, revision?: string): Promise<void> =>
  void (await call(`api/saved/${kind}/${id}`, { method: 'DELETE', headers: ifMatch(revision) }));

export const restoreSaved = async (kind: string, id: string): Promise<void> =>
  void (await call(`api/saved/${kind}/${id}/restore`, { method: 'POST' }));

export const coastTile = async (tile: string, signal: AbortSignal): Promise<string> => (await call(`api/coast/${tile}`, { signal })).text();

export const noticeOf = (error: unknown): Notice =>
  error instanceof Refusal ? error : { code: 'bug', message: `the page has failed: ${String(error)}. Please report it.` };
