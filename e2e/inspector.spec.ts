import { expect, test } from './support';
import { chooseFromMenu, expectAccessible, expectLastRows, treeRow, valueIn } from './support/panels';

const program = `
  class Stuck
    def initialize = @note = "<img src=x>"
    def inspect = loop { }
  end

  def scale(config)
    big = (1..1_000_000).to_a
    stuck = Stuck.new
    count = 1
    count += 1
    config[:size] * count
  end

  result = scale({ size: 21 })
  puts result
`;

test('the inspector opens, edits and follows values @electron', async ({ open }) => {
  const window = await open({ files: { 'scale.rb': program } });
  const { page } = window;
  const row = (name, tree?) => treeRow(window, name, tree);
  await window.runTo(10);

  await test.step('a million items open by ranges', async () => {
    for (const name of ['big', '[10000 … 19999]', '[10100 … 10199]']) await row(name).click();
    await expect(valueIn(row(/^\[?10102\]?$/))).toHaveText('10103');
    expect(await page.getByRole('treeitem').count()).toBeLessThan(100);
    await row('big').click();
  });

  await test.step('a step keeps the tree open and marks what changed', async () => {
    await row('stuck').click();
    await page.getByRole('button', { name: 'Add a watch' }).click();
    await page.keyboard.type('count * 100\n');
    await expect(valueIn(row('count * 100', 'Watches'))).toHaveText('100');
    await window.press('F10');
    await expect(valueIn(row('count'))).toHaveText('2');
    await expect(row('count')).toContainText('changed');
    await expect(row('config')).not.toContainText('changed');
    await expect(valueIn(row('@note'))).toHaveText('"<img src=x>"');
    await expect(valueIn(row('count * 100', 'Watches'))).toHaveText('200');
  });

  await test.step('a value is edited by keyboard, and a mistake keeps the text', async () => {
    await page.getByRole('tree', { name: 'Variables' }).focus();
    await window.press(
      'Home',
      'ArrowDown',
      'ArrowDown',
      'ArrowDown',
      'ArrowRight',
      'ArrowLeft',
      'ArrowLeft',
      'ArrowDown',
      'Enter',
    );
    await page.keyboard.type('1 + nil\n');
    await expect(window.pane('inspector').getByRole('alert')).toContainText('TypeError');
    await expect(page.getByLabel('New value of count')).toHaveValue('1 + nil');
    await window.press('Backspace', 'Backspace', 'Backspace', '2', 'Enter');
    await expect(valueIn(row('count * 100', 'Watches'))).toHaveText('300');
    await expect(page.getByRole('tree', { name: 'Variables' })).toBeFocused();
  });

  await test.step('an inspect that never returns is cancelled', async () => {
    await window.press('ArrowUp', 'Shift+F10', 'ArrowDown', 'Enter');
    await expect(page.getByRole('dialog', { name: 'stuck.inspect' })).toContainText('Running');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await chooseFromMenu(window, row('config'), 'Call its inspect method');
    await expect(page.getByRole('dialog')).toContainText('{size: 21}');
    await window.press('Escape');
  });

  await test.step('a copied value can be pasted', async () => {
    await chooseFromMenu(window, row('config'), 'Copy value');
    await page.getByLabel('Console input').press('ControlOrMeta+v');
    await expectLastRows(window, 'console', ['scale:11> {size: 21}']);
  });

  await test.step('stepping out shows the returned value', async () => {
    await window.press('Shift+F11');
    await window.expectStopAt(15);
    await expect(valueIn(row(/return/i))).toHaveText('63');
    await expect(row('count * 100', 'Watches')).toContainText('NameError');
  });
});

test('the inspector keeps its place and the focus while the program runs @web', async ({ open }) => {
  const window = await open({ files: { 'wait.rb': 'list = (0...90).to_a\ngets\nputs list.size\n' } });
  const tree = window.page.getByRole('tree', { name: 'Variables' });
  await window.runTo(2);
  await treeRow(window, 'list').click();
  await expect(treeRow(window, /^\[?1\]?$/)).toBeVisible();
  await tree.press('End');
  await expect(treeRow(window, 'Globals')).toBeInViewport();

  await window.press('F10');
  await expect(window.pane('inspector')).toContainText('The program is running');
  await expect(tree.getByRole('treeitem')).toHaveCount(0);
  await expect(tree).toBeFocused();
  await expectAccessible(window);
  await window.page.getByLabel('Program input').press('Enter');
  await window.expectStopAt(3);
  await expect(treeRow(window, /^\[?89\]?$/)).toBeInViewport();
});

test('a deep stack is paged, and survives a reload of the page @web', async ({ open }) => {
  const window = await open({
    files: {
      'deep.rb': `
        def dive(depth)
          return dive(depth + 1) if depth < 2000
          [depth].each { binding.break }
        end
        started = :here
        dive(1)
      `,
    },
  });
  const frames = window.page.getByRole('listbox', { name: 'Frames' });
  await window.press('F5');
  await window.expectStopAt(3);
  await window.page.reload();
  await window.expectStopAt(3);

  await frames.press('End');
  await expect(frames.getByRole('option', { selected: true })).toHaveText('<main> deep.rb:6');
  await expect(valueIn(treeRow(window, 'started'))).toHaveText(':here');
  expect(await frames.getByRole('option').count()).toBeLessThan(60);
  await frames.press('ArrowUp');
  await expect(valueIn(treeRow(window, 'depth'))).toHaveText('1');
  await expectLastRows(window, 'console', ['dive:2>']);
});

const closures = `
  def make_counter
    count = 0
    [-> { count += 1 }, -> { count }]
  end

  def run(up, read)
    label = "outer"
    [1, 2].each do |step; label|
      up.call
      read.call
    end
  end

  run(*make_counter)
`;

test('scopes, closures and their diagram @web', async ({ open }) => {
  const window = await open({ files: { 'closures.rb': closures } });
  const { page } = window;
  const row = (name, tree?) => treeRow(window, name, tree);
  await window.runTo(9);

  await test.step('variables are listed under their owner, with marks', async () => {
    await expect(row('step')).toContainText('parameter');
    await expect(row('label').first()).toContainText('shadows');
    await expect(row(/^label/).last()).toContainText('hidden');
    await row(/^Block/).hover();
    await expect(page.locator('.cm-scope-tint').first()).toContainText('step; label');
    await row('written in').click();
    await expect(window.frameLine).toContainText('[1, 2].each');
    await expect(valueIn(row('label'))).toHaveText(['"outer"']);
  });

  await test.step('a pinned Proc stays in view, and stays the console’s context', async () => {
    await chooseFromMenu(window, row('read'), 'Pin');
    await chooseFromMenu(window, row('read', 'Watches'), /console’s context/);
    await page.keyboard.type('count = 40\n,next\ncount\n');
    await expectLastRows(window, 'console', ['=> 41', 'in read>']);
    await page.keyboard.type(',in\n,explain step\n');
    await expect(window.console).toContainText(/step is a .*(local|parameter)/);
  });

  await test.step('the diagram shows two lambdas that share a returned scope', async () => {
    await page.getByRole('button', { name: 'Diagram' }).click();
    const scope = page.locator('.diagram-scope', { hasText: 'make_counter' });
    await expect(scope).toContainText('returned');
    await expect(scope).toContainText(/count 41\s+shared/);
    await expect(page.getByRole('button', { name: /closes over .*make_counter/ })).toHaveCount(2);
    await expect(page.locator('path[data-arrow=captures]')).toHaveCount(2);
  });

  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(window);
  }
});
