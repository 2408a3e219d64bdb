import { expect, onTestFinished, test, vi } from 'vitest';
import { Paths } from '../src/main/session/paths';
import { Project } from './support/project';
import { scenario } from './support/scenario';

const composed = 'caf\u00e9/men\u00fc.rb';
const decomposed = composed.normalize('NFD');

scenario('a breakpoint matches a path in its other Unicode form', {
  'main.rb': `require_relative "${decomposed}"\n`,
  [decomposed]: 'dish = "soup"\nputs dish\n',
}, async (ruby, project) => {
  await ruby.setBreakpoints(project.path(composed), [{ line: 2 }]);
  expect(await ruby.start()).toBe(`${composed}:2`);
});

test('on macOS, either form is known by the composed one, as Ruby knows it there', () => {
  const project = new Project({ [decomposed]: '' });
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  onTestFinished(() => {
    platform.mockRestore();
    project.remove();
  });
  const paths = new Paths();
  expect(paths.register(project.path(decomposed))).toBe(project.path(composed));
  expect(paths.asClientNamed(project.path(composed))).toBe(project.path(decomposed));
  expect(paths.register(project.path(composed))).toBe(project.path(composed));
  expect(paths.register(project.path('not\u0301 yet.rb'))).toBe(project.path('not\u0301 yet.rb'.normalize()));
});
