import { Events } from '../protocol';
import type { Client } from './client';
import type { Debuggee } from './debuggee';
import type { Feature } from './feature';

/** Passes on to the client what an agent says of its own accord. */
export class AgentReports implements Feature {
  constructor(private readonly client: Client) {}

  connected({ agent }: Debuggee): void {
    agent.on(Events.notice, ({ text }) => this.client.notice(text));
  }
}
