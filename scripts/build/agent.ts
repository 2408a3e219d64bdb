import { cp, rm } from 'node:fs/promises';

/** Ruby cannot read a bundle or an ASAR archive, so the agent ships as plain files. */
export async function buildAgent(): Promise<void> {
  for (const stale of ['out/agent', 'out/cache']) await rm(stale, { recursive: true, force: true });
  await cp('src/agent', 'out/agent', { recursive: true });
}
