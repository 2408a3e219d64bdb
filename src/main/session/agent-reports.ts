import { Events } from '../protocol';
import type { Client } from './client';
import type { Debuggee } from './debuggee';
import type { Feature } from './feature';
import type { Run } from './run';

/** Passes on to the client what an agent says of its own accord. */
export class AgentReports implements Feature {
  private run?: Run;

  constructor(private readonly client: Client) {}

  launched(run: Run): void {
    this.run = run;
  }

  connected(debuggee: Debuggee): void {
    const { agent } = debuggee;
    agent.on(Events.notice, ({ text }) => this.client.notice(text));
    agent.on(Events.printed, ({ stream, bytes }) => {
      const raw = Buffer.from(bytes, 'base64');
      // It has not been through the terminal, which would have added the carriage returns.
      const shown = debuggee.engine.info.pty ? Buffer.from(raw.toString('latin1').replaceAll('\n', '\r\n'), 'latin1') : raw;
      this.run?.output.write(stream, shown);
    });
    agent.on(Events.threadsRan, ({ moved }) => {
      this.run?.stopOf(debuggee)?.forgetThreads(moved);
      this.client.emit('invalidated', { areas: ['threads', 'stacks', 'variables'] });
    });
  }
}
