import { expect, test } from './support';
import { chooseFromMenu, expectAccessible, treeRow, valueIn } from './support/panels';

const program = `
  seen = []
  [1, 2, 3].each do |n|
    seen << n
    puts "round #{n}"
  end
  trap(:SYS) { :mine }
  seen.size
  seen.sum
  seen.max
  seen.min
`;

test('an installed Ruby runs backwards, with a switch and with gaps @electron', async ({ open }) => {
  const window = await open({ files: { 'rounds.rb': program, '.ruby-version': 'system' } });
  const { page } = window;
  const status = page.getByRole('status', { name: 'Program status' });
  const timeline = page.getByRole('region', { name: 'Timeline' });
  const record = page.getByRole('switch', { name: 'Record' });
  await window.openFile('rounds.rb');
  await window.runTo(10);
  await expect(record).toBeChecked();
  await expect(timeline.getByTitle(/cannot be visited: .*SIGSYS/)).toBeVisible();
  await expectAccessible(window);

  await test.step('a line of output leads to its moment, and who changed this to its line', async () => {
    const box = await window.output.getByText('round 2').boundingBox();
    await page.mouse.move(box.x + 10, box.y + 5);
    await expect(page.getByTitle('Go to the moment that printed this')).toBeVisible();
    await page.mouse.click(box.x + 10, box.y + 5);
    await expect(status).toHaveText('In the past at rounds.rb:4');
    await chooseFromMenu(window, treeRow(window, 'seen'), 'Who changed this?');
    await expect(status).toHaveText('In the past at rounds.rb:3');
    await expect(valueIn(treeRow(window, 'seen'))).toHaveText('[1]');
    await expect(timeline.getByRole('button', { name: /Continue from here/ })).toHaveCount(0);
    await timeline.getByRole('button', { name: 'Back to the present' }).click();
    await window.expectStopAt(10);
  });

  await test.step('switched off, it stays off for the next run, and can be switched on at a stop', async () => {
    await record.click();
    await expect(timeline).toContainText('Not recording');
    await window.lineNumber(2).click();
    await window.command('Restart');
    await window.expectStopAt(2);
    await expect(record).not.toBeChecked();
    await expect(page.getByRole('button', { name: 'Step back' })).toBeDisabled();
    await record.click();
    await expect(record).toBeChecked();
    await window.press('F10');
    await window.expectStopAt(6);
    await window.press('Alt+F10');
    await expect(status).toHaveText('In the past at rounds.rb:2');
  });
});
