import { expect, test } from './support';

const order = `
  def add_up(prices)
    total = 0
    prices.each do |price|
      total += taxed(price)
    end
    total
  end

  def taxed(amount)
    tax = amount / 10
    amount + tax
  end

  sum = add_up([100, 200, 300])
  puts "sum: #{sum}"
`;

test("stop at a breakpoint, change a caller's local, and step", async ({ open }) => {
  const window = await open({ files: { 'order.rb': order } });
  await window.runTo(11);
  await expect(window.currentLine).toContainText('tax = 10');
  await window.lineNumber(11).click();

  await window.pane('stack').getByText(/block in .*add_up/).click();
  await expect(window.frameLine).toContainText('total += taxed(price)');
  await expect(window.pane('inspector')).toContainText(/price\s*100/);
  await window.typeInConsole('total += 1000');
  await expect(window.frameLine).toContainText('total = 1000');

  await window.press('F8');
  await window.expectStopAt(4);
  await expect(window.currentLine).toContainText('price = 200');
  await window.typeInConsole('total += 1');
  await expect(window.currentLine).toContainText('total = 111');

  await window.press('F11');
  await window.expectStopAt(10);
  await window.press('F10');
  await window.expectStopAt(11);
  await window.lineNumber(6).click({ button: 'right' });
  await window.page.getByRole('menuitem', { name: 'Run to here' }).click();
  await window.expectStopAt(6);
  await window.press('Shift+F11');
  await window.expectStopAt(15);
  await window.press('F5');
  await expect(window.output).toContainText('sum: 661');
  await expect(window.currentLine).toHaveCount(0);
});

test('the welcome screen reaches a stop in one click', async ({ open }) => {
  const window = await open({ path: null });
  await window.page.getByRole('button', { name: 'Debug an example' }).click();
  await expect(window.currentLine).toBeVisible();
  await expect(window.pane('inspector')).toContainText('self');
});
