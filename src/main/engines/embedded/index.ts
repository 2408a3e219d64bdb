import type { Engine, EngineListener, Program } from '../engine';
import { EmbeddedEngine } from './embedded-engine';
import { findInstallation } from './installation';
import { PathMap } from './path-map';
import { RubyWorker } from './ruby-worker';

/** Booting the next VM at once would take a core from the run that is starting, or from painting its stop. */
const PREWARM_AFTER_MS = 300;

let spare: RubyWorker | undefined;
let runs = 0;

/** Soon boots a VM for the next run, which then starts at once. It does not keep the process alive. */
export function prewarmEmbedded(): void {
  setTimeout(() => {
    try {
      spare ??= new RubyWorker(findInstallation());
    } catch {
      // The run itself will meet the same failure, and report it.
    }
  }, PREWARM_AFTER_MS).unref();
}

/** With `debug: false` there is no agent to talk to, and nothing is counted or recorded. */
export function startEmbedded(program: Program, listener: EngineListener, { debug } = { debug: true }): Engine {
  const installation = findInstallation();
  const worker = spare ?? new RubyWorker(installation);
  const engine = new EmbeddedEngine(worker, new PathMap(installation), listener, debug);
  spare = undefined;
  engine.start(program);
  // Whoever has run a program twice is likely to run it again.
  if (++runs > 1) prewarmEmbedded();
  return engine;
}
