import { expect, test } from './support';
import { chooseFromMenu, expectAccessible, expectLastRows, screenRows, treeRow, valueIn } from './support/panels';

const program = `
  total = 0
  seen = []
  [1, 2, 3].each do |n|
    total += n
    seen << n
    puts "round #{n}"
  end
  puts "total #{total}"
`;

test('going back in a run @electron', async ({ open }) => {
  const window = await open({ files: { 'rounds.rb': program } });
  const { page } = window;
  const status = page.getByRole('status', { name: 'Program status' });
  const expectPast = async (line, values) => {
    await expect(status).toHaveText(`In the past at rounds.rb:${line}`);
    for (const [name, value] of Object.entries(values)) await expect(valueIn(treeRow(window, name))).toHaveText(value);
  };
  await window.press('F5');
  await expect(status).toHaveText('Exited with code 0');

  await test.step('step back after the end', async () => {
    await window.press('Alt+F10');
    await expectPast(8, { total: '6' });
    await expectAccessible(window);
  });

  await test.step('who changed this?', async () => {
    await chooseFromMenu(window, treeRow(window, 'seen'), 'Who changed this?');
    await expectPast(5, { seen: '[1, 2]' });
  });

  await test.step('a line of output leads to its moment', async () => {
    const box = await window.output.getByText('round 1').boundingBox();
    await page.mouse.move(box.x + 10, box.y + 5);
    await expect(page.getByTitle('Go to the moment that printed this')).toBeVisible();
    await page.mouse.click(box.x + 10, box.y + 5);
    await expectPast(6, { n: '1' });
  });

  await test.step('a late logpoint says what it missed', async () => {
    await window.typeInConsole(',log 5 total is {total}');
    await expect(window.console).toContainText(/total is 1.*total is 3.*total is 6/);
    await window.typeInConsole(',delete all');
  });

  await test.step('the timeline is dragged, and keyed', async () => {
    const slider = page.getByRole('slider', { name: 'Moment of the run' });
    const { x, y, width } = await slider.boundingBox();
    await page.mouse.move(x + width / 2, y + 10);
    await page.mouse.down();
    await page.mouse.move(x - 5, y + 10);
    await expect(status).toHaveText('In the past at rounds.rb:6');
    await page.mouse.up();
    await expectPast(1, {});
    await slider.press('ArrowRight');
    await expectPast(2, { total: '0' });
  });

  await test.step('a change in the past is kept only on request', async () => {
    await window.typeInConsole('total = 50\n,next\ntotal');
    await expectLastRows(window, 'console', ['=> 0', 'past main:3>']);
    expect((await screenRows(window, 'program')).filter((row) => row === 'round 1')).toHaveLength(1);
    await window.typeInConsole('total = 100');
    await expect(valueIn(treeRow(window, 'total'))).toHaveText('100');
    await page.getByRole('button', { name: 'Continue from here' }).click();
    await expectLastRows(window, 'program', ['total 106', 'The program exited with code 0.']);
  });
});
