import { expect, test } from 'vitest';
import { DebuggedRuby } from '../support/debugged-ruby';
import { Project } from '../support/project';
import { sabotage } from './sabotage';
import { PROGRAM, tour } from './tour';

const ENGINES = process.env.ENGINES?.split(',') ?? ['embedded', 'installed'];
const SEEDS = process.env.SABOTAGE_SEEDS?.split(',').map(Number) ?? [0, 1, 5, 9];

async function transcript(engine, seed?) {
  const project = new Project({ ...PROGRAM, 'sabotage.rb': sabotage(seed) });
  const ruby = new DebuggedRuby(project, engine);
  const seen = [];
  try {
    await tour(ruby, seen).catch((error) => seen.push(`The tour ended early: ${error.message}`));
    const all = [`stderr: ${ruby.stderr}`, ...seen, `stdout: ${ruby.stdout}`, `log: ${ruby.log}`, `exit: ${ruby.exitCode}`];
    return all.map((line) => line.replaceAll(project.folder, '').replace(/0x[\da-f]+/g, '0x'));
  } finally {
    await ruby.dap.close();
    project.remove();
  }
}

for (const engine of ENGINES) {
  test(`a program that has replaced Ruby's methods is debugged as any other (${engine})`, { timeout: 120_000 }, async () => {
    const plain = await transcript(engine);
    expect(plain.filter((line) => /refused|ended early/.test(line))).toEqual([]);
    expect([plain[0], plain.at(-1)]).toEqual(['stderr: ', 'exit: 0']);
    for (const seed of SEEDS) expect(await transcript(engine, seed)).toEqual(plain);
  });
}
