import { expect, test } from './support';

const files = {
  Gemfile: 'gem "minitest"\ngem "rake"\n',
  Rakefile: 'require "rake/testtask"\nRake::TestTask.new { |task| task.pattern = "test/*_test.rb" }\n',
  'test/sum_test.rb': `
    require "minitest/autorun"
    class SumTest < Minitest::Test
      def test_one = assert(true)
      def test_two = assert(true)
    end
  `,
  'echo.rb': 'puts "ready"\nputs "heard #{gets}"\n',
};

test('a test asks before it ends a program that may be a server @electron', async ({ open }) => {
  const window = await open({ files, path: 'echo.rb' });
  const button = (name) => window.page.getByRole('button', { name });
  await window.press('F5');
  await expect(window.output).toContainText('ready');

  await button('Debug the tests').click();
  await button('Keep it running').click();
  await expect(window.output).toContainText(/2 runs.*exited with code 0/);

  await button('Go back to echo.rb, which is running').click();
  await expect(window.output).toContainText('ready');
  await window.page.getByLabel('Program input').focus();
  await window.page.keyboard.type('you\n');
  await expect(window.output).toContainText(/heard you.*exited with code 0/);

  await window.press('F7');
  await expect(window.output).toContainText('2 runs');
});
