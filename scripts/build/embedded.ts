import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { installationIn } from '../../src/main/engines/embedded/installation';
import { RUBY_BUILD } from '../../src/main/engines/embedded/vm/cruby-layout';
import { makeBootSnapshot } from './embedded/boot-snapshot';
import { digestOf, makeIfStale, sha256 } from './embedded/build-cache';
import { BuildMachine } from './embedded/build-machine';
import { patchRuby } from './embedded/patch';
import { extractLibrary } from './embedded/standard-library';

const ENGINE = 'src/main/engines/embedded';

/** The patch relies on the addresses and layouts of exactly one build. */
function published(name: keyof typeof RUBY_BUILD.sha256): Buffer {
  const bytes = readFileSync(join('node_modules', RUBY_BUILD.package, 'dist', name));
  if (sha256(bytes) === RUBY_BUILD.sha256[name]) return bytes;
  throw new Error(`${RUBY_BUILD.package}'s ${name} is not the expected build. See docs/embedded-engine.md.`);
}

export function buildEmbeddedEngine(): void {
  const installation = installationIn(resolve('out'));
  const { module, library, snapshot } = installation;
  const boot = (files: 'packed' | 'real'): BuildMachine => {
    const initialMemory = published(files === 'packed' ? 'ruby+stdlib.wasm' : 'ruby.wasm');
    return new BuildMachine(readFileSync(module), initialMemory, installation, files);
  };
  mkdirSync(dirname(module), { recursive: true });

  const patch = digestOf('scripts/build/embedded', `${ENGINE}/vm`);
  makeIfStale(module, patch, () => {
    writeFileSync(module, patchRuby(published('ruby.wasm'), published('ruby.debug+stdlib.wasm')));
  });
  makeIfStale(library, digestOf('scripts/build/embedded/standard-library.ts', `${ENGINE}/vm/cruby-layout.ts`), () => {
    extractLibrary(boot('packed'), library);
  });
  makeIfStale(snapshot, patch + digestOf('out/agent', `${ENGINE}/wasi`, `${ENGINE}/worker/natives.ts`), () => {
    writeFileSync(snapshot, makeBootSnapshot(boot('real')));
  });
}
