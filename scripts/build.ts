import { buildAgent } from './build/agent';
import { buildEmbeddedEngine } from './build/embedded';
import { buildCommandLine } from './build/node-bundle';
import { buildWindow } from './build/window';

const parts: Record<string, () => Promise<unknown>> = {
  agent: buildAgent,
  cli: buildCommandLine,
  embedded: buildEmbeddedEngine,
  window: buildWindow,
};

/** Builds the parts named on the command line, or all of them. */
async function build(names: string[]): Promise<void> {
  for (const [name, buildPart] of Object.entries(parts)) {
    if (names.length === 0 || names.includes(name)) await buildPart();
  }
}

build(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
