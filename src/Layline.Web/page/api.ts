import type { Notice, OpenApi, Result, ServerFile, Settings } from './results.ts';

/** A failure that the server put in words, or the lack of a server. */
export class Refusal extends Error implements Notice {
  readonly code: string;
  readonly setting?: string;

  constructor(notice: Notice) {
    super(notice.message);
    this.code = notice.code;
    this.setting = notice.setting;
  }
}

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
    throw new Refusal({ code: 'offline', message: 'Layline is not answering. Run “layline serve”, and reload this page.' });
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

/** A file, and what whoever takes it should know. */
export async function askForFile(operation: string, body: object, query: Settings): Promise<Result & { file: Blob }> {
  const response = await post(operation, body, query);
  const told = response.headers.get('Layline-Warnings');
  return { file: await response.blob(), warnings: told === null ? [] : (JSON.parse(decodeURIComponent(told)) as Result).warnings };
}

export const describeApi = (): Promise<OpenApi> => json(call('openapi.json', {}));

export const listFiles = (): Promise<{ session: string; files: ServerFile[] }> => json(call('api/files', {}));

export const downloadProgress = (): Promise<{ done: number; total: number }> => json(call('api/download', {}));

export const putFile = (name: string, body: Blob): Promise<ServerFile> => json(call(fileAddress(name), { method: 'PUT', body }));

export const deleteFile = (name: string): Promise<unknown> => call(fileAddress(name), { method: 'DELETE' });

export const coastTile = async (tile: string, signal: AbortSignal): Promise<string> => (await call(`api/coast/${tile}`, { signal })).text();

export const noticeOf = (error: unknown): Notice =>
  error instanceof Refusal ? error : { code: 'bug', message: `the page has failed: ${String(error)}. Please report it.` };
