import { expect, test } from './support';

const files = {
  'main.rb': `
    require_relative "lib/pets"
    def greet(pet)
      pet.speak
    end
    greet(Cat.new)
    puts "Printed in #{__FILE__}:#{__LINE__}, for good"
  `,
  'lib/pets.rb': `
    class Dog
      def speak = "woof"
    end
    class Cat
      def speak = "miaow"
    end
  `,
};

/** Clicks on a text in a terminal or the editor, which both draw whole rows. */
async function clickOn(page, rows, text) {
  await expect(rows).toContainText(text);
  const { x, y } = await rows.evaluate((element, wanted) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().textContent.includes(wanted));
    const range = document.createRange();
    const start = walker.currentNode.textContent.indexOf(wanted);
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + wanted.length);
    const box = range.getBoundingClientRect();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }, text);
  await page.mouse.click(x, y);
}

test('go to definition, and follow a printed file and line @electron', async ({ open }) => {
  const window = await open({ files });
  const { page } = window;
  const expectAt = (file, line) => expect(page.locator('.status-bar')).toContainText(new RegExp(`^${file}.*Line ${line},`));

  await window.goTo(3, 9);
  await window.press('F12');
  await page.getByRole('option', { name: 'Dog#speak' }).click();
  await expectAt('lib/pets.rb', 2);
  await window.press('Shift+F12');
  await expectAt('main.rb', 3);

  await window.runTo(3);
  await page.keyboard.down('ControlOrMeta');
  await clickOn(page, window.source, 'speak');
  await page.keyboard.up('ControlOrMeta');
  await expectAt('lib/pets.rb', 5);

  await window.typeInConsole('"pets" + ".rb:4"');
  await clickOn(page, window.console, 'pets.rb:4');
  await expectAt('lib/pets.rb', 4);

  await window.press('F5');
  await expect(window.output).toContainText('exited');
  await clickOn(page, window.output, 'main.rb:6');
  await expectAt('main.rb', 6);
  await clickOn(page, window.output, 'for good');
  await expect(page.getByRole('status', { name: 'Program status' })).toContainText('In the past');
});
