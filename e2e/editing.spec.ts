import { readFileSync } from 'node:fs';
import { expect, test } from './support';
import { treeRow, valueIn } from './support/panels';

const job = (head = '', cost = 'n * 2') => `${head}def job(n)\n  cost = ${cost}\n  puts cost\n  cost\nend\n`;
const files = {
  'job.rb': job(),
  'server.rb': 'while gets\n  load "#{__dir__}/job.rb"\n  job(3)\nend\n',
  '.ruby-version': 'system\n',
};

test('the right statement is shown while a program reloads a file that is being edited @web', async ({ open, project }) => {
  const window = await open({ files, path: 'server.rb' });
  const { page } = window;
  const banner = page.getByText('not the text that is running');
  const request = () => page.getByLabel('Program input').press('Enter');
  await window.openFile('job.rb');
  await window.lineNumber(2).click();
  await window.press('F5');
  await expect(page.getByRole('status', { name: 'Program status' })).toHaveText('Running');
  await request();
  await window.expectStopAt(2);

  await test.step('after a save at a stop', async () => {
    await window.goTo(1, 1);
    await page.keyboard.type('# one\n# two\n');
    await window.press('ControlOrMeta+S');
    await expect.poll(() => readFileSync(project.path('job.rb'), 'utf8')).toContain('# two');
    await window.press('F10');
    await window.expectStopAt(5);
    await expect(window.currentLine).toContainText('puts cost');
    await expect(window.pane('stack')).toContainText('job.rb:5');
    await expect(banner).toBeVisible();
  });

  await test.step('the banner goes when the file is loaded again, with no stop', async () => {
    await page.getByRole('checkbox', { name: 'job.rb:4' }).uncheck();
    await window.press('F5');
    await request();
    await expect(banner).toHaveCount(0);
    await page.getByRole('checkbox', { name: 'job.rb:4' }).check();
  });

  await test.step('after a change in another editor', async () => {
    project.write('job.rb', job('# a\n# b\n# c\n# d\n'));
    await expect(window.source).toContainText('# d');
    await expect(banner).toBeVisible();
    await request();
    await window.expectStopAt(6);
    await expect(window.currentLine).toContainText('cost = n * 2');
    await expect(banner).toHaveCount(0);
  });

  await test.step('a statement that was rewritten is shown as it runs', async () => {
    project.write('job.rb', job('', 'n * 100'));
    await expect(window.source).toContainText('n * 100');
    await expect(window.currentLine).toHaveText('cost = n * 2');
    await window.press('F10');
    await window.expectStopAt(3);
    await expect(valueIn(treeRow(window, 'cost'))).toHaveText('6');
  });
});

test('a new file, a pasted name and an example are the user’s to edit @web', async ({ open, project, state }) => {
  const window = await open({ files: { 'a.rb': '1\n', 'lib/deep/b.rb': '1\n2\n' } });
  const { page } = window;

  await window.press('ControlOrMeta+P');
  await page.keyboard.insertText(`${project.path('lib/deep/b.rb')}:2:in 'b'`);
  await expect(page.getByRole('option', { selected: true })).toContainText('b.rb:2');
  await window.press('Enter');
  await expect(window.pane('source')).toContainText('Line 2');

  await page.getByRole('button', { name: 'New file' }).click();
  await page.keyboard.type('a.rb\n');
  await expect(page.getByRole('alert')).toContainText('already exists');
  await page.getByLabel('Name').fill('app/c.rb');
  await window.press('Enter');
  await expect(page.getByRole('treeitem', { name: 'c.rb' })).toBeVisible();
  await expect(window.source).toBeFocused();
  await page.keyboard.type(':new');
  await window.press('ControlOrMeta+S');
  await expect.poll(() => ['a.rb', 'app/c.rb'].map((name) => readFileSync(project.path(name), 'utf8'))).toEqual(['1\n', ':new']);

  await window.command('Welcome and examples');
  await page.getByRole('button', { name: 'Debug an example' }).click();
  await expect(page.getByRole('tab', { name: 'block_locals.rb' })).toHaveAttribute('title', state.path('examples/block_locals.rb'));
});
