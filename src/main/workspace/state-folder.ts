import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { messageOf, UserError } from '../../shared/user-error';

export const STATE_FORMAT = 1;

const envelope = z.object({ format: z.number().int().positive(), value: z.unknown().optional() });

export function stateHome(): string {
  const { BINDSCOPE_STATE_DIR, APPDATA, XDG_STATE_HOME } = process.env;
  if (BINDSCOPE_STATE_DIR) return BINDSCOPE_STATE_DIR;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Bindscope');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Bindscope');
  return join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'bindscope');
}

export function projectFolderName(root: string | undefined): string {
  if (root === undefined) return 'none';
  const hash = createHash('sha256').update(root).digest('hex').slice(0, 12);
  return `${basename(root).replace(/[^\w-]/g, '_').slice(0, 40)}-${hash}`;
}

/** Stored values, one JSON file each, so that damage to one costs no other. */
export class StateFolder {
  /** Keys whose files a newer Bindscope wrote, or that could not be read. */
  private readonly untouchable = new Set<string>();
  private readonly unwritten = new Map<string, unknown>();
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly path: string) {}

  async load(): Promise<{ values: Record<string, unknown>; notices: string[] }> {
    await this.settled();
    const values: Record<string, unknown> = {};
    const notices: string[] = [];
    const names = await readdir(this.path).catch(() => []);
    for (const key of names.filter((name) => name.endsWith('.json')).map((name) => basename(name, '.json'))) {
      try {
        values[key] = await this.read(key);
      } catch (error) {
        notices.push(messageOf(error));
      }
    }
    return { values, notices };
  }

  /** One value, if it is sound. Reporting a damaged file is left to `load`. */
  async peek(key: string): Promise<unknown> {
    const text = await readFile(this.fileOf(key), 'utf8').catch(() => '');
    const stored = envelope.safeParse(parseJson(text)).data;
    return stored?.format === STATE_FORMAT ? stored.value : undefined;
  }

  /** Of several values saved during one write, only the last is written. */
  save(key: string, value: unknown): Promise<void> {
    if (this.untouchable.has(key)) return Promise.resolve();
    this.unwritten.set(key, value);
    return this.inTurn(() => this.write(key));
  }

  /** Returns a notice for the user. */
  setAside(key: string): Promise<string> {
    return this.inTurn(async () => {
      const aside = `${this.fileOf(key)}.damaged-${Date.now()}`;
      await rename(this.fileOf(key), aside);
      return `Bindscope could not make sense of its stored ${key}, and set the file aside as ${aside}.`;
    });
  }

  async settled(): Promise<void> {
    await this.writing;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.writing.then(work);
    this.writing = done.catch(() => undefined);
    return done;
  }

  private async read(key: string): Promise<unknown> {
    const file = this.fileOf(key);
    const text = await readFile(file, 'utf8').catch((error: unknown) => {
      throw this.leaveAlone(key, `${file} cannot be read (${messageOf(error)}).`);
    });
    const stored = envelope.safeParse(parseJson(text));
    if (!stored.success) throw new UserError(await this.setAside(key));
    if (stored.data.format > STATE_FORMAT) throw this.leaveAlone(key, `${file} comes from a newer Bindscope.`);
    return stored.data.value;
  }

  private leaveAlone(key: string, reason: string): UserError {
    this.untouchable.add(key);
    return new UserError(`${reason} It stays as it is, so changes to your ${key} will not be kept.`);
  }

  private async write(key: string): Promise<void> {
    if (!this.unwritten.has(key)) return;
    const text = `${JSON.stringify({ format: STATE_FORMAT, value: this.unwritten.get(key) }, null, 2)}\n`;
    this.unwritten.delete(key);
    try {
      // Launch settings and console history may hold secrets.
      await mkdir(this.path, { recursive: true, mode: 0o700 });
      await writeFileAtomic(this.fileOf(key), text, { mode: 0o600 });
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
      throw new UserError(`Bindscope cannot store its settings in ${this.path} (${cause}).`);
    }
  }

  private fileOf(key: string): string {
    return join(this.path, `${key}.json`);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
