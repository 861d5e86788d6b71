import { deleteFile, listFiles, noticeOf, putFile } from './api.ts';
import { Cell } from './cell.ts';
import type { Notice, ServerFile } from './results.ts';

/** The server's files, as the page knows them. */
export class FileStore {
  readonly files: Cell<ServerFile[]>;
  /** Why files of the last drop were refused. */
  readonly faults = new Cell<Notice[]>([]);
  readonly arriving = new Cell<string | undefined>(undefined);
  /** Counts changes, since a request that names a replaced file has a new answer. */
  readonly version = new Cell(0);

  constructor(files: ServerFile[]) {
    this.files = new Cell(files);
  }

  find(name: unknown): ServerFile | undefined {
    return this.files.value.find((file) => file.name === name);
  }

  /** Uploads some files, and returns those that were taken. */
  async add(files: File[]): Promise<ServerFile[]> {
    const taken: ServerFile[] = [],
      faults: Notice[] = [];
    for (const file of files) {
      this.arriving.value = file.name;
      try {
        await file.slice(0, 1).arrayBuffer();
        taken.push(await putFile(file.name, file));
      } catch (error) {
        const unreadable = { code: 'file-unreadable', message: `${file.name} is a folder, or cannot be read. Drop the files themselves.` };
        faults.push(error instanceof DOMException ? unreadable : noticeOf(error));
      }
    }
    this.arriving.value = undefined;
    this.faults.value = faults;
    this.#change(
      taken.map((file) => file.name),
      taken,
    );
    return taken;
  }

  /** Takes note of a file that the server has fetched for itself. */
  async adopt(name: string | undefined): Promise<ServerFile[]> {
    const taken = (await listFiles()).files.filter((file) => file.name === name);
    this.#change(name ? [name] : [], taken);
    return taken;
  }

  async remove(name: string): Promise<void> {
    try {
      await deleteFile(name);
      this.faults.value = [];
      this.#change([name], []);
    } catch (error) {
      this.faults.value = [noticeOf(error)];
    }
  }

  #change(gone: string[], added: ServerFile[]): void {
    if (gone.length === 0) return;
    this.files.value = [...this.files.value.filter((file) => !gone.includes(file.name)), ...added];
    this.version.value++;
  }
}
