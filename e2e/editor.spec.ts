import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { expect, test } from './support';

test('browse, search, edit and save, with nothing run @web', async ({ open, project, state }) => {
  for (const tool of ['sh', 'ruby', 'bundle', 'rbenv', 'mise', 'asdf']) {
    state.write(`bin/${tool}`, `#!/bin/sh\n: > '${state.path('ran')}'\n`);
    chmodSync(state.path(`bin/${tool}`), 0o755);
  }
  const window = await open({
    path: '.',
    env: { PATH: state.path('bin'), SHELL: state.path('bin/sh') },
    files: {
      '.ruby-version': '3.3.0\n',
      'Gemfile': `File.write("${state.path('ran')}", "")\n`,
      'lib/çà et là.rb': Buffer.from('\uFEFFdef greet\r\n  "hello"\r\nend\r\n'),
      'lib/<img src=x>.rb': 'needle = "<b>bold</b>"\n',
      'wide.rb': Buffer.from('\uFEFFputs "é"\n', 'utf16le'),
    },
  });
  const { page } = window;
  const saved = () => readFileSync(project.path('lib/çà et là.rb'), 'utf8');

  await test.step('the tree works by keyboard, and names stay text', async () => {
    await expect(page.getByRole('treeitem', { name: 'lib' })).toBeVisible();
    await window.press('Alt+1', 'ArrowDown', 'ArrowRight');
    await expect(page.getByRole('treeitem', { name: '<img src=x>.rb' })).toBeVisible();
    await window.press('ArrowDown', 'ArrowDown', 'Enter');
    await expect(window.source).toContainText('def greet');
    await expect(window.source).toBeFocused();
  });

  await test.step('a syntax error is marked until it is mended', async () => {
    await window.press('ControlOrMeta+End');
    await page.keyboard.type('greet(');
    await expect(page.locator('.cm-lintRange-error, .cm-lintPoint-error').first()).toBeAttached();
    await page.keyboard.type(')');
    await expect(page.locator('.cm-lintRange-error, .cm-lintPoint-error')).toHaveCount(0);
  });

  await test.step('saving keeps the BOM and the line ends', async () => {
    await window.press('ControlOrMeta+S');
    await expect(page.getByRole('tab', { name: 'çà et là.rb', exact: true })).toBeVisible();
    expect(saved()).toBe('\uFEFFdef greet\r\n  "hello"\r\nend\r\ngreet()');
  });

  await test.step('saving over a change on disk asks first', async () => {
    await page.keyboard.type(' # mine');
    project.write('lib/çà et là.rb', 'theirs\n');
    await window.press('ControlOrMeta+S');
    await expect(page.getByRole('dialog')).toContainText('changed on disk');
    await page.getByRole('button', { name: 'Discard mine' }).click();
    await expect(window.source).toHaveText('theirs');
    await window.press('ControlOrMeta+Z');
    await expect(window.source).toContainText('# mine');
    expect(saved()).toBe('theirs\n');
  });

  await test.step('find in project, then in the file', async () => {
    await window.press('ControlOrMeta+Shift+F');
    await page.keyboard.type('bold');
    await page.getByRole('option', { name: '<b>bold</b>' }).click();
    await expect(page.getByText('Line 1, column 14')).toBeVisible();
    await window.press('ControlOrMeta+F');
    await page.getByPlaceholder('Find', { exact: true }).pressSequentially('b>');
    await expect(page.locator('.cm-searchMatch')).toHaveCount(2);
  });

  await test.step('UTF-16 is named and converted', async () => {
    await window.press('ControlOrMeta+O');
    await page.getByRole('option', { name: 'wide.rb' }).click();
    await expect(window.pane('source')).toContainText('saved as UTF-16LE');
    await page.getByRole('button', { name: 'Convert to UTF-8…' }).click();
    await page.getByRole('button', { name: 'Convert', exact: true }).click();
    await expect(window.source).toHaveText('puts "é"');
    expect(readFileSync(project.path('wide.rb'), 'utf8')).toBe('puts "é"\n');
  });

  await window.host.quit();
  expect(existsSync(state.path('ran'))).toBe(false);
});

const names = `
  require "shellwords"
  class Counter
    attr_accessor :n
    def bump = (n = 1)
  end
  def size = 3
  word = "outer"
  [[1, 2]].each do |word|
    puts word.length + size
  end
  puts Shellwords.escape(word)
`;

test('findings, uses, hover and library source @web', async ({ open }) => {
  const window = await open({ files: { 'names.rb': names } });
  const { page } = window;
  const tooltip = page.locator('.cm-tooltip');

  await page.locator('.cm-lintRange-warning').first().hover();
  await expect(tooltip).toContainText('self.n');

  await window.goTo(9, 9);
  await expect(page.locator('.cm-use')).toHaveCount(2);
  await expect(page.locator('.cm-line', { has: page.locator('.cm-use') })).toHaveText([/each do/, /word\.length/]);

  await window.runTo(9);
  await expect(window.currentLine).toContainText('word = [1, 2]');
  await window.currentLine.hover({ position: { x: 68, y: 9 } });
  await expect(tooltip).toContainText('word = [1, 2]');
  await expect(tooltip).toContainText('local variable');
  await window.goTo(9, 23);
  await window.press('ControlOrMeta+I');
  await expect(tooltip).toContainText(/size.*method.*Object/);

  await window.pane('inspector').getByRole('treeitem').first().hover();
  await expect(page.locator('.cm-scope-tint').first()).toContainText('do');

  await window.lineNumber(11).click();
  await window.press('F5');
  await window.expectStopAt(11);
  await page.getByRole('button', { name: /^Launch:/ }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Step into libraries' }).click();
  await window.press('F11');
  await expect(page.getByRole('tab', { name: 'shellwords.rb' })).toHaveAttribute('aria-selected', 'true');
  await expect(window.currentLine).toContainText('str');
  await expect(window.source).toHaveAttribute('aria-readonly', 'true');
});

test('a file of 50,000 lines is edited and debugged @web', async ({ open }) => {
  const lines = Array.from({ length: 10_000 }, (_, index) => `def m${index}(a)\n  b = a + ${index}\n  b * 2\nend\n\n`);
  const window = await open({ files: { 'long.rb': `${lines.join('')}p m9999(1)\n` } });
  await window.goTo(49_998, 8);
  await window.page.keyboard.type('1');
  await window.runTo(49_998);
  await expect(window.currentLine).toContainText('b = 10000');
  await window.press('F5');
  await expect(window.output).toContainText('210000');
});

test('a hover comes up though its line is redrawn under the resting pointer @web', async ({ open }) => {
  const window = await open({ files: { 'word.rb': 'word = 1\nputs word + 1\nputs 2\n' } });
  const uses = window.page.locator('.cm-use');
  await window.goTo(1, 2);
  await expect(uses).toHaveCount(2);
  await uses.last().hover();
  await window.page.locator('.cm-line').nth(2).evaluate((line) => document.getSelection().collapse(line, 0));
  await expect(uses).toHaveCount(0);
  await expect(window.page.locator('.cm-hover')).toContainText('local variable');
});
