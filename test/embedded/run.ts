import { startEmbedded } from '../../src/main/engines/embedded';
import { Project } from '../support/project';

/** Runs main.rb on the engine alone. `during` may act on it, and wait for what it prints. */
export async function run(files, { args = [], env = {}, input = '', debug = true, during = async () => {} } = {}) {
  const project = new Project(typeof files === 'string' ? { 'main.rb': files } : files);
  const chunks = { stdout: [], stderr: [] };
  const text = (stream) => Buffer.concat(chunks[stream]).toString();
  const unsupported = [];
  let onOutput = () => {};
  let exited;
  const ended = new Promise((resolve) => (exited = (code, failure) => resolve({ code, failure })));

  const engine = startEmbedded({ script: 'main.rb', args, cwd: project.folder, env }, {
    agent(link) {
      link.listen({ message() {}, closed() {} });
      link.send(JSON.stringify({ id: 1, command: 'start' }));
    },
    output(stream, bytes) {
      chunks[stream].push(bytes);
      onOutput();
    },
    unsupported: (explanation) => unsupported.push(explanation),
    exited,
  }, { debug });
  try {
    engine.writeInput(Buffer.from(input));
    engine.endInput();
    const printed = (wanted) => new Promise((resolve) => (onOutput = () => text('stdout').includes(wanted) && resolve())());
    await during(engine, printed);
    const end = await ended;
    const [stdout, stderr] = [text('stdout'), text('stderr')];
    return { ...end, stdout, stderr, bytes: Buffer.concat(chunks.stdout), unsupported, folder: project.folder };
  } finally {
    await engine.terminate();
    project.remove();
  }
}

export const lines = ({ stdout }) => stdout.trimEnd().split('\n');
