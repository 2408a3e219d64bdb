import { expect, test } from './support';
import { chooseFromMenu, expectAccessible, expectLastRows, treeRow, valueIn } from './support/panels';

const program = `
  class Till
    def half(amount) = amount / 2
    def twice(amount)
      amount * 2
    end
  end

  till = Till.new
  total = 0
  [10, 20, 30].each do |price|
    total += till.twice(till.half(price))
  end
  {}.fetch(:coupon) rescue nil
  total / 0
`;

test('every kind of breakpoint, from the console and the inspector @web', async ({ open }) => {
  const window = await open({ files: { 'till.rb': program } });
  const type = (...lines) => window.typeInConsole(lines.join('\n'));
  const reason = window.page.getByRole('status', { name: 'Why the program stopped' });

  await test.step('a condition and a logpoint', async () => {
    await type(',break 11 if price == 20', ',log till.rb:4 doubling {amount}', ',break missing.rb:1', ',run');
    await window.expectStopAt(11);
    await expect(valueIn(treeRow(window, 'price'))).toHaveText('20');
    await expect(window.console).toContainText('doubling 5');
    await type(',delete 2', ',breakpoints');
    await expect(window.console).toContainText('1 till.rb:11 if price == 20  bound');
    await expect(window.pane('breakpoints')).not.toContainText('missing.rb');
  });

  await test.step('step into a chosen call', async () => {
    await window.press('Control+F11');
    await window.page.getByRole('menuitem', { name: 'twice' }).click();
    await window.expectStopAt(4);
  });

  await test.step('a data breakpoint', async () => {
    await type(',up');
    await chooseFromMenu(window, treeRow(window, 'total'), 'Break when this changes');
    await expect(window.pane('breakpoints')).toContainText('total');
    await window.press('F5');
    await expect(reason).toContainText('total changed from 10 to 30 at till.rb:11');
  });

  await test.step('a method', async () => {
    await type(',delete all', ',break Till#twice', ',continue', 'amount');
    await expectLastRows(window, 'console', ['=> 15', 'twice:3>']);
  });

  await test.step('a raised exception, then an uncaught one', async () => {
    await type(',catch KeyError', ',continue');
    await expect(reason).toContainText('KeyError: key not found: :coupon');
    await window.expectStopAt(13);
    await type(',continue');
    await expect(reason).toContainText('ZeroDivisionError: divided by 0');
    await expect(valueIn(treeRow(window, 'total'))).toHaveText('60');
    await expectAccessible(window);
  });
});
