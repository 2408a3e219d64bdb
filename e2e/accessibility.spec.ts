import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support';

const program = `
  class Tally # counts
    def add(numbers)
      @sum = 0
      numbers.each { |number| @sum += Integer(number) + "".size + :a.size }
    end
  end
  Tally.new.add([1, nil])
`;

test('axe finds nothing serious in the main states, light or dark @web', async ({ open }) => {
  const window = await open({ files: { 'tally.rb': program }, path: '.' });
  const { page } = window;

  async function expectAccessible(colorSchemes = ['light']) {
    for (const colorScheme of colorSchemes) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
      const { violations } = await axe.analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    }
  }

  await expect(page.getByRole('button', { name: 'Debug an example' })).toBeEnabled();
  await expectAccessible();
  await window.openFile('tally.rb');
  await window.runTo(4);
  await expect(window.currentLine).toContainText('numbers = ');
  await expectAccessible(['light', 'dark']);
  for (const keys of ['F1', 'ControlOrMeta+,', 'Shift+F1']) {
    await window.press(keys);
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(['dark']);
    await window.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
});
