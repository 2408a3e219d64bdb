import { createAdapter } from '../dap/adapter';
import { frame, MessageReader } from '../dap/framing';

/** Serves DAP on stdin and stdout until the client disconnects or goes away. */
export function serveDap(): void {
  const adapter = createAdapter((message) => {
    if (!process.stdout.write(frame(message))) adapter.setCongested(true);
    if ('command' in message && message.command === 'disconnect') finish();
  });
  const finish = (): void => void adapter.dispose().then(() => process.stdout.write('', () => process.exit()));
  const reader = new MessageReader(
    (message) => adapter.receive(message),
    (problem) => console.error(`bindscope: ${problem}`),
  );
  process.stdout.on('drain', () => adapter.setCongested(false)).on('error', finish);
  process.stdin.on('data', (chunk: Buffer) => reader.push(chunk)).on('end', finish).on('error', finish);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, finish);
}
