import { expect, test } from './support';

const bill = `
  Money = Struct.new(:cents) { def inspect = "#{cents} cents" }
  sum = 0
  [30, 50, 20].each do |price|
    tax = price / 10
    sum += price + tax
  end
  puts "sum: #{sum}"
`;

const cartTest = `
  require "minitest/autorun"

  class CartTest < Minitest::Test
    def test_empty
      puts "the other test ran"
    end

    def test_total
      total = [1, 2].sum
      total *= 2
      assert_equal 6, total
    end
  end
`;

function launchJson(settings) {
  const configuration = { type: 'bindscope', request: 'launch', name: 'Wrong', program: 'ask.rb', ...settings };
  return JSON.stringify({ version: '0.2.0', configurations: [configuration] }, null, 2);
}

test('F5 debugs a file without a launch.json, forwards and backwards', async ({ openCode }) => {
  const code = await openCode({ 'bill.rb': bill });
  const { page } = code;
  await code.open('bill.rb');
  await code.toggleBreakpoint('sum += price');
  await page.keyboard.press('F5');
  await code.expectStopAt('bill.rb', 5);
  await expect(code.variables).toContainText(/price =\s*30/);
  await expect(page.locator('.statusbar')).toContainText('Ruby 4.0 (embedded)');
  await code.toggleBreakpoint('sum += price');

  await test.step("the console shows a value's own inspect", async () => {
    await code.evaluate('Money.new(price)');
    await expect(code.console).toContainText('30 cents');
  });

  await test.step('Next block call', async () => {
    await code.command('Bindscope: Next block call');
    await code.expectStopAt('bill.rb', 4);
    await expect(code.variables).toContainText(/price =\s*50/);
    await page.keyboard.press('F8');
    await expect(code.variables).toContainText(/price =\s*20/);
  });

  await test.step('step back and reverse continue, from the toolbar', async () => {
    await code.toolbar.getByRole('button', { name: 'Step Back' }).click();
    await code.expectStopAt('bill.rb', 3);
    await code.toggleBreakpoint('sum = 0');
    await code.toolbar.getByRole('button', { name: 'Reverse' }).click();
    await code.expectStopAt('bill.rb', 2);
    await code.toggleBreakpoint('sum = 0');
  });

  await test.step("Who changed this?, from a variable's menu", async () => {
    await code.toggleBreakpoint('puts');
    await page.keyboard.press('F5');
    await code.expectStopAt('bill.rb', 7);
    await expect(code.variables).toContainText(/sum =\s*110/);
    await code.variables.locator('.name', { hasText: /^sum/ }).click({ button: 'right' });
    const item = page.getByRole('menuitem', { name: 'Who changed this?' });
    await item.hover();
    await expect(item).toBeFocused();
    await page.keyboard.press('Enter');
    await code.expectStopAt('bill.rb', 5);
    await expect(code.variables).toContainText(/price =\s*20/);
  });

  await code.toggleBreakpoint('puts');
  await page.keyboard.press('F5');
  await expect(code.console).toContainText('sum: 110');
});

test('a code lens debugs one test, and launch.json has snippets and a schema', async ({ openCode }) => {
  const code = await openCode({
    'Gemfile': 'gem "minitest"\n',
    'test/cart_test.rb': cartTest,
    'ask.rb': 'puts "in a terminal: #{$stdout.tty?}, #{ENV.key?("ELECTRON_RUN_AS_NODE")}"\n',
    '.vscode/launch.json': launchJson({ engine: 'jruby' }),
    'config.ru': 'run ->(_) { [200, {}, []] }\n',
  });
  const { page, project } = code;

  await test.step('the lens runs only its test, on the installed Ruby, and records it', async () => {
    await code.open('test/cart_test.rb');
    await expect(code.lenses).toHaveText(['Debug tests', 'Debug test', 'Debug test']);
    await code.toggleBreakpoint('assert_equal');
    await code.lenses.last().click();
    await code.expectStopAt('cart_test.rb', 11);
    await code.toolbar.getByRole('button', { name: 'Step Back' }).click();
    await code.expectStopAt('cart_test.rb', 10);
    await expect(code.variables).toContainText(/total =\s*3/);
    await code.toggleBreakpoint('assert_equal');
    await page.keyboard.press('F5');
    await expect(code.console).toContainText('1 runs, 1 assertions, 0 failures');
    await code.expectEnded();
  });

  await test.step('the schema refuses a wrong argument, and a right one runs in the terminal', async () => {
    await code.open('.vscode/launch.json');
    await code.command('Problems: Focus on Problems View');
    await expect(page.locator('.markers-panel')).toContainText('Valid values: "auto", "embedded", "installed"');
    project.write('.vscode/launch.json', launchJson({ engine: 'installed', console: 'integratedTerminal', name: 'Ask' }));
    await expect(page.locator('.markers-panel')).toContainText('No problems');
    await expect(page.locator('.start-debug-action-item')).toContainText('Ask');
    await page.keyboard.press('F5');
    await expect(page.locator('.terminal-wrapper.active .xterm-rows')).toContainText('in a terminal: true, false');
    await code.expectEnded();
  });

  await test.step("a snippet keeps VS Code's variables", async () => {
    await page.locator('.floating-click-widget', { hasText: 'Add Configuration' }).click();
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Bindscope: Rails test at the cursor' }).click();
    await expect(code.line('"${file}:${lineNumber}"')).toBeVisible();
  });

  await test.step("the project's own ways to start are offered", async () => {
    await code.command('Debug: Select and Start Debugging');
    await code.choose('Bindscope');
    await expect(page.locator('.quick-input-list')).toContainText('Server');
  });
});
