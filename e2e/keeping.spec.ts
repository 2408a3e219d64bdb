import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFolderName } from '../src/main/workspace/state-folder';
import { expect, test } from './support';

const files = { 'main.rb': '3.times do |n|\n  p n\nend\n' };
const foldersOf = (project) => ({ user: 'user', project: `projects/${projectFolderName(project.folder)}` });

test('a reload keeps the stop, and a kill loses nothing', async ({ open, project, state }) => {
  const stored = (scope, key) => {
    const path = state.path(join(foldersOf(project)[scope], `${key}.json`));
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  };
  const first = await open({ files });
  await first.runTo(2);
  await first.press('F5');
  await expect(first.currentLine).toContainText('n = 1');

  await first.page.reload();
  await first.expectStopAt(2);
  await expect(first.currentLine).toContainText('n = 1');
  await expect(first.output).toContainText('0');
  await first.press('F5');
  await expect(first.currentLine).toContainText('n = 2');

  await first.page.getByRole('separator', { name: 'Resize the work pane' }).press('ArrowRight');
  const sidebarWidth = async (window) => Math.round((await window.pane('files').boundingBox()).width);
  await expect.poll(() => stored('user', 'layout')).toContain('sidebar');
  const width = await sidebarWidth(first);
  await first.goTo(1, 1);
  await first.page.keyboard.type('# unsaved\n');
  await expect.poll(() => stored('project', 'drafts')).toContain('# unsaved\\n');
  await expect.poll(() => stored('project', 'breakpoints')).toContain('"line": 3');
  await first.host.kill();

  const second = await open({ path: null });
  await expect(second.source).toContainText('# unsaved');
  await expect(second.page.getByRole('tab', { name: 'main.rb (unsaved)' })).toBeVisible();
  await expect(second.page.locator('.cm-breakpoint')).toHaveText('3');
  await expect.poll(() => sidebarWidth(second)).toBe(width);
  expect(readFileSync(project.path('main.rb'), 'utf8')).toBe(files['main.rb']);
});

test('the sample of format 1 opens, and a damaged file is set aside @web', async ({ open, project, state }) => {
  for (const [scope, folder] of Object.entries(foldersOf(project))) {
    for (const name of readdirSync(join(__dirname, 'stored-state', scope))) {
      const sample = readFileSync(join(__dirname, 'stored-state', scope, name), 'utf8');
      state.write(join(folder, name), sample.replaceAll('"/project/main.rb"', JSON.stringify(project.path('main.rb'))));
    }
  }
  state.write('user/recent.json', '{"format": 1, "value": {"roots": 7}}');

  const window = await open({ files, path: '.' });
  const { page } = window;
  await expect(page.getByRole('alert')).toHaveText([/stored recent, and set the file aside/]);
  const aside = readdirSync(state.path('user')).find((name) => name.startsWith('recent.json.damaged'));
  expect(readFileSync(state.path(`user/${aside}`), 'utf8')).toContain('"roots": 7');

  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByPlaceholder('Find in project')).toBeVisible();
  await expect(window.pane('breakpoints')).toContainText(/KeyError.*n == 2.*Kernel#p/);
  await expect(window.source).toContainText('# unsaved');
  await window.press('F5');
  await window.expectStopAt(2);
  await expect(window.pane('inspector')).toContainText('["tea", "me", 2]');
  await expect(window.console).toContainText('hooked b_call');
  await expect(page.locator('.cm-block-count')).toHaveText('×3');
  await page.locator('[data-panel=console] textarea').press('ArrowUp');
  await window.press('Enter');
  await expect(window.console).toContainText('42');
});
