import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './support';
import { expectLastRows, paste, screenRows } from './support/panels';

const program = `
  class Sly
    def inspect = "\\e[2Jsly"
  end

  def total(prices)
    running_sum = 10
    prices.each do |price|
      running_sum += price
    end
    running_sum
  end

  puts total([1, 2])
`;

test('the console is a REPL in the selected frame', async ({ open }) => {
  const window = await open({ files: { 'sum.rb': program } });
  const { keyboard } = window.page;
  const shows = (...rows) => expectLastRows(window, 'console', rows);
  await window.runTo(8);

  await test.step('results, new locals and _', async () => {
    await window.typeInConsole('double = price * 2');
    await window.typeInConsole('_ + double');
    await shows('total:8> double = price * 2', '=> 2', 'total:8> _ + double', '=> 4', 'total:8>');
  });

  await test.step('input goes on until it is complete', async () => {
    await keyboard.type('[1, 2].map do |n|\nn + price\nend\n');
    await shows('total:8> [1, 2].map do |n|', '           n + price', '         end', '=> [2, 3]', 'total:8>');
  });

  await test.step('Tab completes from the live Binding', async () => {
    await keyboard.type('runn');
    await window.press('Tab');
    await keyboard.type('.pre');
    await window.press('Tab', 'Enter');
    await shows('total:8> running_sum.pred', '=> 9', 'total:8>');
  });

  await test.step('history, and its search', async () => {
    await window.press('ArrowUp');
    await shows('total:8> running_sum.pred');
    await window.press('ArrowDown', 'Control+r');
    await keyboard.type('double =\n');
    await shows('total:8> double = price * 2', '=> 2', 'total:8>');
  });

  await test.step('a failure keeps the stop', async () => {
    for (const [code, error] of [
      ['1 +)', 'SyntaxError'],
      ['1 / 0', 'ZeroDivisionError: divided by 0'],
      ['exit', 'SystemExit'],
    ]) {
      await window.press('Control+l');
      await window.typeInConsole(code);
      await expect(window.console).toContainText(error);
    }
    await window.typeInConsole('puts :spinning; loop { }');
    await shows('spinning');
    await window.press('Control+c');
    await window.typeInConsole('price');
    await shows('Cancelled.', 'total:8> price', '=> 1', 'total:8>');
  });

  await test.step('no escape in a value, an error or an inspect takes effect', async () => {
    await window.typeInConsole(',inspect Sly.new');
    await window.typeInConsole('raise "\\e[2J"');
    await shows(
      'total:8> ,inspect Sly.new',
      '\\e[2Jsly',
      'total:8> raise "\\e[2J"',
      expect.stringContaining('\\e[2J'),
      'total:8>',
    );
  });

  await test.step('commands move the frame and the program', async () => {
    await keyboard.type(',up\n');
    await shows(expect.stringContaining('total sum.rb:7'), 'total:7>');
    await keyboard.type(',down\n,next\nprice\n');
    await shows('=> 2', 'total:8>');
    await keyboard.type(',nxet\n');
    await expect(window.console).toContainText('There is no command ,nxet.');
  });
});

test('with no program the console runs at the top level, and edits text of any shape @web', async ({ open, state }) => {
  let window = await open({ files: { 'sum.rb': program } });
  const shows = (...rows) => expectLastRows(window, 'console', rows);
  await window.typeInConsole('kept = 6; print "no newline"');
  await window.typeInConsole('kept * 7');
  await shows('no newline', '=> nil', 'main> kept * 7', '=> 42', 'main>');

  await test.step('a paste waits for Enter', async () => {
    await paste(window, 'a = 1\r\nb = 2\r\n\ta + b');
    await shows('main> a = 1', '      b = 2', '        a + b');
    await window.press('Enter');
    await shows('=> 3', 'main>');
  });

  await test.step('wide characters wrap, survive a resize and are edited in place', async () => {
    const wide = '日本🎉'.repeat(20);
    const wholeScreen = async () => (await screenRows(window, 'console')).join('').replaceAll(' ', '');
    await window.press('Control+l');
    await window.page.keyboard.insertText(`"${wide}".size`);
    await expect.poll(wholeScreen).toBe(`main>"${wide}".size`);
    const before = await screenRows(window, 'console');
    await window.page.setViewportSize({ width: 1024, height: 700 });
    await expect.poll(() => screenRows(window, 'console')).not.toEqual(before);
    await window.press('Home', 'ArrowRight', 'Delete', 'Delete', 'Delete');
    await expect.poll(wholeScreen).toBe(`main>"${wide.slice(4)}".size`);
    await window.press('Enter');
    await shows('=> 57', 'main>');
  });

  await test.step('input taller than the console', async () => {
    await paste(window, `[\n${Array.from({ length: 60 }, (_, index) => `${index},\n`).join('')}].sum`);
    await shows('      59,', '      ].sum');
    await window.press('Enter');
    await shows('      ].sum', '=> 1770', 'main>');
  });

  await test.step('history and watches come back after a kill', async () => {
    await window.typeInConsole(',watch kept + 1');
    await expect(window.pane('inspector')).toContainText('kept + 1');
    const stored = (name) => readdirSync(state.folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith(name))
      .map((path) => readFileSync(state.path(path), 'utf8'))
      .join('');
    for (const name of ['watches.json', 'console.json']) await expect.poll(() => stored(name)).toContain('kept + 1');
    await window.host.kill();
    window = await open({ path: 'sum.rb' });
    await expect(window.pane('inspector')).toContainText('kept + 1');
    await window.page.getByLabel('Console input').press('ArrowUp');
    await shows('main> ,watch kept + 1');
  });
});
