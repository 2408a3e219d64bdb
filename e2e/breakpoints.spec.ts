import { expect, test } from './support';

const loop = `
  total = 0
  1.upto(9) do |n|
    total += n

    square = n * n
  end
  p ["😀"].map { |a| a * 2 }.map { |b| b.size }
  Integer("x") rescue p :rescued
  def finish = p(:done)
  finish
`;

test('conditions, hit counts and logpoints; a moved breakpoint says so @web', async ({ open }) => {
  const window = await open({ files: { 'loop.rb': loop } });
  const { page } = window;

  await window.lineNumber(3).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Add logpoint…' }).click();
  await page.keyboard.type('n is {n}\n');

  await window.lineNumber(4).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Add conditional breakpoint…' }).click();
  await page.keyboard.type('n.even?');
  await window.press('Tab');
  await page.keyboard.type('soon\n');
  await expect(page.getByRole('alert')).toContainText('A hit count looks like');
  await page.getByLabel('Hit count').fill('>= 1');
  await window.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await window.press('F5');
  await window.expectStopAt(5);
  await expect(window.pane('inspector')).toContainText(/n\s*2/);
  await expect(window.console).toContainText('n is 2');
  await expect(window.pane('breakpoints')).toContainText('moved to 5');
  await expect(page.locator('.cm-breakpoint.conditional')).toHaveText('5');

  await page.getByRole('checkbox', { name: 'loop.rb:4' }).uncheck();
  await window.press('F5');
  await expect(window.output).toContainText(':done');
});

test('inline, exception and method breakpoints @web', async ({ open }) => {
  const window = await open({ files: { 'loop.rb': loop } });
  const { page } = window;

  await window.lineNumber(7).click();
  const marks = page.locator('.cm-inline-breakpoint');
  await expect(marks).toHaveCount(3);
  await marks.last().click();
  await expect(page.locator('.cm-inline-breakpoint.set')).toHaveCount(2);
  await marks.first().click();
  await page.getByRole('checkbox', { name: 'Raised exceptions', exact: true }).check();
  await page.getByRole('button', { name: 'Add a method breakpoint' }).click();
  await page.keyboard.type('Object#finish\n');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await window.press('F5');
  await window.expectStopAt(7);
  await expect(window.pane('inspector')).toContainText(/b\s*"😀😀"/);
  await expect(page.getByRole('listitem').filter({ hasText: 'Object#finish' })).toContainText('pending');
  await window.press('F5');
  await window.expectStopAt(8);
  await expect(page.locator('.cm-exception')).toContainText('ArgumentError');
  await window.press('F5');
  await window.expectStopAt(9);
  await expect(page.getByRole('listitem').filter({ hasText: 'Object#finish' })).toContainText('bound');
});

test('breakpoints follow edits, also during a run and on disk @web', async ({ open, project }) => {
  const window = await open({ files: { 'loop.rb': loop } });
  const { page } = window;
  const marks = page.locator('.cm-breakpoint');

  await window.runTo(3);
  await window.goTo(1, 1);
  await page.keyboard.type('# one\n# two\n');
  await expect(marks).toHaveText('5');
  await window.expectStopAt(5);
  await expect(window.pane('source')).toContainText('not the text that is running');

  await window.lineNumber(5).click();
  await window.runTo(12);
  await expect(window.currentLine).toHaveText('finish');

  await page.getByRole('button', { name: 'Restart', exact: true }).last().click();
  await expect(window.pane('source')).not.toContainText('not the text that is running');
  await window.expectStopAt(12);
  await window.press('Shift+F5');

  project.write('loop.rb', 'def finish = p(:done)\nfinish\np :after\n');
  await window.press('F5');
  await window.expectStopAt(2);
  await expect(marks).toHaveText('2');
});

test('a disabled breakpoint silences a debugger call, and so does deactivating @electron', async ({ open }) => {
  const window = await open({ files: { 'calls.rb': '3.times do |n|\n  debugger\n  binding.irb\n  p n\nend\n' } });
  const { page } = window;
  await window.lineNumber(2).click();
  await window.lineNumber(4).click();
  await page.getByRole('checkbox', { name: 'calls.rb:2' }).uncheck();
  await window.press('F5');
  await window.expectStopAt(3);

  await page.getByRole('button', { name: 'Deactivate breakpoints' }).click();
  await expect(page.locator('.cm-breakpoint.disabled')).toHaveText(['2', '4']);
  await window.press('F5');
  await expect(window.output).toContainText(/0\s*1\s*2/);

  await window.press('Control+F8');
  await expect(page.locator('.cm-breakpoint.disabled')).toHaveText(['2']);
  await expect(page.getByRole('checkbox', { name: 'calls.rb:4' })).toBeChecked();
});
