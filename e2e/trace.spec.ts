import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support';

const files = {
  'main.rb': `
    def total(prices)
      sum = 0
      prices.each do |price|
        sum += price
      end
      sum
    end

    def check(sum)
      raise ArgumentError, "too dear" if sum > 10
    end

    sum = total([3, 4, 5])
    check(sum) rescue puts("refused #{sum}")
  `,
};

async function recordRun(window) {
  await window.page.getByRole('tab', { name: 'Trace' }).click();
  await window.page.getByRole('button', { name: 'Record a run' }).click();
  return window.page.locator('[data-panel=trace]');
}

test('a run is recorded, filtered, searched and travelled through', async ({ open }) => {
  const window = await open({ files });
  const { page } = window;
  const panel = await recordRun(window);
  const rows = panel.getByRole('treeitem');
  await expect(rows).toHaveText([
    /Object#total\(prices: \[3, 4, 5\]\) => 12/, /\|price: 3\| => 3/, /price: 4/, /price: 5/,
    /Object#check\(sum: 12\) raised #<ArgumentError: too dear>/, /raise.*too dear.*main\.rb:10/,
  ]);
  await rows.first().locator('.trace-twisty').click();
  await expect(rows).toHaveCount(3);
  await panel.getByLabel('Filter the trace').fill('dear');
  await expect(rows).toHaveCount(2);

  await page.locator('.cm-block-count', { hasText: '×3' }).click();
  const invocations = panel.getByRole('listbox').getByRole('option');
  await expect(invocations).toHaveText([/1.*price: 3.*sum 0 → 3/, /2.*price: 4.*sum 3 → 7/, /3.*price: 5.*sum 7 → 12/]);
  await panel.getByRole('button', { name: 'Find a row' }).click();
  await panel.getByLabel('Find in the trace').fill('12');
  await expect(invocations.nth(2)).toHaveAttribute('aria-selected', 'true');

  await expect(page.getByRole('button', { name: 'Step back', exact: true })).toBeEnabled();
  await invocations.nth(1).click();
  await window.expectStopAt(4);
  await expect(window.currentLine).toContainText('price = 4');
  await window.press('F5');
  await page.getByRole('tab', { name: 'Trace' }).click();
  await panel.getByRole('button', { name: 'List', exact: true }).click();
  await expect(window.pane('output')).toContainText('11 events');
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('#output').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});

test('hooks are written in the panel and the console, and outlast a reload @web', async ({ open }) => {
  const window = await open({ files });
  const { page } = window;
  await window.command('Add a trace hook');
  const source = page.getByLabel('Ruby of the hook');
  await source.fill('proc { |event, *');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Line 1');
  await source.fill('proc { |event, _, _, id| log "saw #{event} #{id}"; stop }');
  await page.getByLabel('return', { exact: true }).uncheck();
  await page.getByLabel('Method', { exact: true }).fill('check');
  await page.getByRole('button', { name: 'Save' }).click();
  await window.typeInConsole(',hook b-call proc { undefined_name }');
  await expect(window.console).toContainText('Hook 2 runs on b_call.');

  await page.reload();
  await expect(window.source).toBeVisible();
  await window.press('F5');
  await window.expectStopAt(9);
  await expect(window.console).toContainText('saw call check');
  await page.getByRole('tab', { name: 'Trace' }).click();
  await expect(page.locator('.hook-error')).toContainText(/NameError.*undefined_name/);
  await expect(page.getByRole('checkbox', { name: 'Hook 2' })).not.toBeChecked();
});

test('a long trace scrolls to its last row, and is kept after Stop @web', async ({ open }) => {
  const window = await open({ files: { 'main.rb': 'def f(n) = n\nn = 0\nf(n += 1) while n < 100_000\nsleep\n' } });
  const panel = await recordRun(window);
  await expect(window.pane('output')).toContainText('200,000 events');
  await window.press('Shift+F5');
  await panel.getByRole('button', { name: 'List', exact: true }).click();
  const list = panel.getByRole('listbox');
  await expect(list.getByRole('option').first()).toContainText('n: 1)');
  await list.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(list.getByRole('option').last()).toContainText('=> 100000');
  await list.press('Home');
  await expect(list.getByRole('option', { selected: true })).toContainText('n: 1)');
});
