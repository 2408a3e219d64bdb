import type { CallArguments, CallName, CallResult, HostMessage, HostPort } from '../../../shared/bridge';
import type { ChannelHistory } from '../../../shared/bridge-types';
import { connectPort } from './port';

const hostLost = 'Bindscope is no longer running. Start it again, and open the address that it prints.';
const pendingCalls = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
const channels = new Map<number, Channel>();
const commandListeners: ((id: string) => void)[] = [];
const openListeners: ((path: string) => void)[] = [];
const changeListeners: ((path: string) => void)[] = [];
const lossListeners: ((message: string) => void)[] = [];
let nextId = 1;
let isLost = false;
let port: HostPort;

/** A DAP connection to an adapter of its own. Closing it ends that adapter's program. */
export class Channel {
  onMessage?: (message: unknown) => void;
  /** Called when the host ends the channel or is lost, not after `close`. */
  onClose?: () => void;

  constructor(private readonly id: number) {
    channels.set(id, this);
  }

  /** The host hands it to the adapter in src/main/workspace/channel.ts. */
  send(message: unknown): void {
    port.post({ kind: 'dap', channel: this.id, message });
  }

  history(): Promise<ChannelHistory | undefined> {
    return call('channelHistory', { channel: this.id });
  }

  close(): void {
    if (channels.delete(this.id)) port.post({ kind: 'closeChannel', channel: this.id });
  }
}

export function connectToHost(): void {
  port = connectPort(() => {
    isLost = true;
    for (const id of pendingCalls.keys()) receive({ kind: 'failure', id, message: hostLost });
    for (const channel of channels.keys()) receive({ kind: 'channelClosed', channel });
    for (const listener of lossListeners) listener(hostLost);
  });
  port.listen(receive);
}

function receive(message: HostMessage): void {
  switch (message.kind) {
    case 'result':
      pendingCalls.get(message.id)?.resolve(message.value);
      return void pendingCalls.delete(message.id);
    case 'failure':
      pendingCalls.get(message.id)?.reject(new Error(message.message));
      return void pendingCalls.delete(message.id);
    case 'dap':
      return channels.get(message.channel)?.onMessage?.(message.message);
    case 'channelClosed':
      channels.get(message.channel)?.onClose?.();
      return void channels.delete(message.channel);
    case 'command':
      return commandListeners.forEach((listener) => listener(message.id));
    case 'fileChanged':
      return changeListeners.forEach((listener) => listener(message.path));
    case 'open':
      return openListeners.forEach((listener) => listener(message.path));
  }
}

function call<Name extends CallName>(name: Name, args: CallArguments<Name>): Promise<CallResult<Name>> {
  if (isLost) return Promise.reject(new Error(hostLost));
  const id = nextId++;
  return new Promise((resolve, reject) => {
    pendingCalls.set(id, { resolve, reject });
    port.post({ kind: 'call', id, name, args });
  });
}

/** A channel with a name outlives its page for a while, so that `resumeChannel` can take it over. */
function openChannel(name?: string): Channel {
  const channel = nextId++;
  port.post({ kind: 'openChannel', channel, name });
  if (isLost) queueMicrotask(() => receive({ kind: 'channelClosed', channel }));
  return new Channel(channel);
}

async function resumeChannel(name: string): Promise<({ channel: Channel } & ChannelHistory) | undefined> {
  const channel = nextId++;
  const history = await call('resumeChannel', { name, channel });
  return history && { channel: new Channel(channel), ...history };
}

export const bridge = {
  call,
  openChannel,
  resumeChannel,
  pathOf: (file: File): string | undefined => port.pathOf?.(file),
  /** The system asks to open a file. */
  onOpen: (listener: (path: string) => void): void => void openListeners.push(listener),
  /** A file that `watchFiles` named has changed on disk. */
  onFileChange: (listener: (path: string) => void): void => void changeListeners.push(listener),
  /** A native menu item was chosen. */
  onCommand: (listener: (id: string) => void): void => void commandListeners.push(listener),
  onLost: (listener: (message: string) => void): void => void lossListeners.push(listener),
};
