import { test } from 'vitest';
import { DebuggedRuby } from './debugged-ruby';
import { Project } from './project';

const ENGINES = process.env.ENGINES?.split(',') ?? ['embedded', 'installed'];

/**
 * A test that debugs a real program, on each engine. `program` is the text of main.rb, or {name: text} for several
 * files. `options.engines` limits it to the engines that have the feature; `options.launch` adds launch arguments.
 */
export function scenario(title, program, story, options = {}) {
  for (const engine of ENGINES.filter((name) => options.engines?.includes(name) ?? true)) {
    test(`${title} (${engine})`, { timeout: options.timeout ?? 60_000 }, async ({ onTestFinished }) => {
      const project = new Project(typeof program === 'string' ? { 'main.rb': program } : program);
      const ruby = new DebuggedRuby(project, engine, options.launch);
      onTestFinished(async () => {
        await ruby.dap.close();
        project.remove();
      });
      await story(ruby, project);
    });
  }
}
