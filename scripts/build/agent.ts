import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { rewriteAgent, type RubyFile } from './agent/rewrite';
import { buildAgentLibraries } from './agent-libraries';

const HOSTS = ['embedded', 'installed'];
/** What rewritten code rests on. These come before the files of load_order.txt, and the first list stays as written. */
const BOOT = ['originals/boot/originals.rb', 'originals/boot/own.rb'];
const SUBSTITUTES = ['forwarding', 'matching', 'collections', 'scalars', 'definitions']
  .map((name) => `originals/${name}.rb`);

const read = async (name: string): Promise<RubyFile> => ({ name, text: await readFile(`src/agent/${name}`, 'utf8') });

/** Ruby cannot read an ASAR archive, so the agent ships as plain files: its sources, and what each host loads. */
export async function buildAgent(): Promise<void> {
  const listed = (await read('load_order.txt')).text.split(/\r?\n/).filter((line) => /^\w/.test(line));
  const [boot, files] = [await Promise.all(BOOT.map(read)), await Promise.all([...SUBSTITUTES, ...listed].map(read))];
  const built = await Promise.all(HOSTS.map(async (host) => {
    const own = files.filter(({ name }) => !HOSTS.some((other) => other !== host && name.startsWith(`${other}/`)));
    return { host, text: await rewriteAgent(boot, own) };
  }));

  for (const stale of ['out/agent', 'out/cache']) await rm(stale, { recursive: true, force: true });
  await cp('src/agent', 'out/agent', { recursive: true });
  buildAgentLibraries();
  await Promise.all(built.map(({ host, text }) => writeFile(`out/agent/${host}.rb`, text)));
}
