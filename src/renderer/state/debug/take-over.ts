import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ChannelHistory } from '../../../shared/bridge-types';
import { isServer, type LaunchConfiguration } from '../../../shared/launches';
import { inBackground } from '../../ui/notices';
import { bridge } from '../bridge';
import { isForConsole, keepInBackground, takeFromBackground } from './background';
import { DapClient } from './client';
import { connect, currentClient, makeCurrent, releaseClient } from './connection';
import { activeLaunch, addCapabilities, channelName, markEnded, markStarted, markStarting, type Opening } from './run';
import { isResting } from './stops';
import { isStopped } from './store';

export function moveToBackground(launch: LaunchConfiguration): void {
  const client = releaseClient();
  if (client) keepInBackground(client, launch, isStopped());
  markEnded();
}

/** Shows a run from the background again, in place of the current one. */
export async function bringForward(client: DapClient): Promise<void> {
  const history = await client.channel.history();
  if (!history || !takeFromBackground(client)) return;
  const current = activeLaunch();
  if (current && isServer(current)) moveToBackground(current);
  markEnded();
  // The console still has its lines.
  replay(makeCurrent(client), { ...history, messages: history.messages.filter((each) => !isForConsole(each)) });
}

/** Takes over the run of the page that was here before a reload or a crash. */
export async function takeOverRun(): Promise<void> {
  const earlier = await bridge.resumeChannel(channelName);
  if (!earlier?.launch || currentClient()) return earlier?.channel.close();
  replay(connect(earlier.channel, earlier.nextSeq), earlier);
  for (let other; (other = await bridge.resumeChannel(channelName));) {
    const client = new DapClient(other.channel, () => undefined, other.nextSeq);
    const last = (other.messages as Dap.Event[]).findLast(({ event }) => /^(stopped|continued|terminated)$/.test(event));
    if (!other.launch || last?.event === 'terminated') client.close();
    else keepInBackground(client, (other.launch as Opening).arguments, last?.event === 'stopped');
  }
}

function replay(client: DapClient, earlier: ChannelHistory): void {
  markStarting(earlier.launch as Opening);
  markStarted();
  for (const message of earlier.messages as Partial<Dap.Response & Dap.Event>[]) {
    if (message.command === 'initialize') addCapabilities(message.body as Dap.Capabilities);
    else if (message.event === 'stopped') inBackground(replayStop(client, message as Dap.StoppedEvent));
    else client.receive(message);
  }
  // Output that the old page never showed would hold the program back for ever.
  client.notify('bindscope/outputShown', { length: Number.MAX_SAFE_INTEGER });
}

/** The program may have gone on since. */
async function replayStop(client: DapClient, event: Dap.StoppedEvent): Promise<void> {
  if (await isResting(event.body.threadId ?? 1)) client.receive(event);
}
