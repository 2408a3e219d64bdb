import { expect, test } from './support';
import { expectLastRows, treeRow, valueIn } from './support/panels';

const program = `
  class Money
    def initialize(cents) = @cents = cents
    def inspect = "$#{@cents / 100}"
  end

  prices = { tea: Money.new(300) }
  [1].each do
    puts prices[:tea].inspect
  end
`;

test('a class can always be shown by its own inspect, as the console shows it @electron', async ({ open }) => {
  const window = await open({ files: { 'prices.rb': program } });
  await window.runTo(8);
  await expect(window.currentLine).toContainText('prices[:tea] = #<Money @cents=300>');
  await expect(treeRow(window, /^Block/)).toBeHidden();
  await window.typeInConsole('prices');
  await window.typeInConsole(',ls prices[:tea] -g cent');
  await expectLastRows(window, 'console', ['=> {tea: $3}', expect.anything(), 'instance variables:', '  @cents', 'main:8>']);

  await treeRow(window, 'prices').click();
  await treeRow(window, ':tea').click({ button: 'right' });
  await window.page.getByText('Always use inspect for Money').click();
  await expect(valueIn(treeRow(window, 'prices'))).toHaveText('{tea: $3}');
  await expect(window.currentLine).toContainText('prices[:tea] = $3');

  await window.host.quit();
  const again = await open({ path: 'prices.rb' });
  await expect(again.pane('breakpoints')).toContainText('prices.rb');
  await again.press('F5');
  await expect(valueIn(treeRow(again, 'prices'))).toHaveText('{tea: $3}');
});
