import { statSync } from 'node:fs';
import { UserError } from '../../shared/user-error';
import { readSource } from '../analysis/source-text';
import { Commands, Events } from '../protocol';
import { programEnded } from './agent-connection';
import type { Debuggee } from './debuggee';
import type { Feature } from './feature';
import type { Session } from './session';
import type { Frame } from './stop';

interface RunningSource {
  reference: number;
  text: string;
  /** The file's state when it was last compared with the text, and the outcome. */
  compared?: { state: string; isOnDisk: boolean };
}

/** Offers clients the texts that the program loaded, since a frame's line counts in those and not in the file. */
export class RunningSources implements Feature {
  /** By the agent's id and the path. */
  private readonly sources = new Map<string, RunningSource>();
  /** The real paths of the files whose loads the client wants to hear of. */
  private readonly followed = new Set<string>();

  constructor(private readonly session: Session) {}

  launched(): void {
    this.sources.clear();
  }

  connected(debuggee: Debuggee): void {
    debuggee.agent.on(Events.loaded, ({ path: rubyPath, text }) => {
      const path = debuggee.clientPath(rubyPath);
      this.find(debuggee, path, text).then(
        (source) => source && this.session.client.emit('bindscope/loaded', { path, loadedText: source.reference }),
        () => undefined,
      );
    });
  }

  configure({ agent, engine }: Debuggee): void {
    for (const path of this.followed) {
      agent.request(Commands.followLoads, { path: engine.toRubyPath(path) }).catch(programEnded);
    }
  }

  /** Undefined when the frame's text is not known. */
  async of({ stop, path, text }: Frame): Promise<{ reference: number; isOnDisk: boolean } | undefined> {
    if (path === undefined) return undefined;
    const source = await this.find(stop.debuggee, path, text);
    return source && { reference: source.reference, isOnDisk: await isOnDisk(source, path) };
  }

  /** The reference of the text that was last loaded from a file. The client hears of later ones. */
  async follow(path: string): Promise<number | undefined> {
    const real = this.session.client.paths.register(path);
    this.followed.add(real);
    const found = await Promise.all(this.session.debuggees.map(async (debuggee) => {
      const asked = debuggee.agent.request(Commands.followLoads, { path: debuggee.engine.toRubyPath(real) });
      return this.find(debuggee, path, await asked.catch(() => undefined));
    }));
    return found.findLast(Boolean)?.reference;
  }

  text(reference: number): string {
    const source = [...this.sources.values()].find((each) => each.reference === reference);
    if (!source) throw new UserError(`There is no source ${reference} in this run.`);
    return source.text;
  }

  private async find(debuggee: Debuggee, path: string, id: string | undefined): Promise<RunningSource | undefined> {
    const loaded = id === undefined ? undefined : await debuggee.loadedText(id);
    if (!loaded) return undefined;
    const key = `${id} ${path}`;
    if (!this.sources.has(key)) this.sources.set(key, { reference: this.session.client.nextId(), text: loaded.text });
    return this.sources.get(key);
  }
}

async function isOnDisk(source: RunningSource, path: string): Promise<boolean> {
  const state = stateOf(path);
  if (source.compared?.state !== state) {
    const onDisk = await readSource(path).catch(() => undefined);
    source.compared = { state, isOnDisk: onDisk?.text === source.text };
  }
  return source.compared.isOnDisk;
}

/** It is asked at every stop, where a trip through the thread pool would cost more than the call. */
function stateOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'missing';
  }
}
