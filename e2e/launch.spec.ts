import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, test } from './support';

test('launch settings reach the program, and belong to their project @web', async ({ open, project }) => {
  project.write('other/empty.rb', '');
  const window = await open({
    files: { 'app/main.rb': 'p ARGV, ENV["WHO"], File.basename(Dir.pwd)\n', 'app/data/x': '' },
    args: ['from', 'the shell'],
  });
  const { page } = window;
  await window.press('F5');
  await expect(window.output).toContainText('["from", "the shell"]');
  await expect(window.output).toContainText('exited');

  await window.press('ControlOrMeta+,');
  await expect(page.getByLabel('Arguments')).toHaveValue("from 'the shell'");
  await page.getByLabel('Arguments').fill('"$(a b)" c');
  await page.getByLabel('Environment').fill('WHO=wörld');
  await page.getByLabel('Working folder').fill('data');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await window.press('F5');
  await expect(window.output).toContainText(/\["\$\(a b\)", "c"\]\s*"wörld"\s*"data"/);
  await expect(page.getByRole('button', { name: 'Stop', exact: true })).toBeDisabled();

  await window.press('ControlOrMeta+Shift+O');
  await page.getByPlaceholder('Open folder').fill(`${project.path('other')}/`);
  await page.getByRole('option', { name: 'Open this folder' }).click();
  await expect(page.getByRole('treeitem', { name: 'empty.rb' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Launch: Nothing to run' })).toBeVisible();

  await window.pane('source').getByRole('button', { name: /^app/ }).click();
  await expect(window.source).toContainText('p ARGV');
  await window.press('ControlOrMeta+,');
  await expect(page.getByLabel('Environment')).toHaveValue('WHO=wörld');
});

const tests = {
  'test/sum_test.rb': `
    require "minitest/autorun"
    require "sum"
    class SumTest < Minitest::Test
      def test_one = assert_equal(1, sum(1, 0))
      def test_two = assert_equal(2, sum(1, 1))
    end
  `,
  'spec/sum_spec.rb': `
    require "sum"
    RSpec.describe "sum" do
      it("is three") { expect(sum(1, 2)).to eq 3 }
      it("is four") { expect(sum(1, 3)).to eq 4 }
    end
  `,
  'lib/sum.rb': 'def sum(a, b)\n  a + b\nend\n',
};

test('a mark in the gutter debugs one test @web', async ({ open }) => {
  const window = await open({ files: tests, path: '.' });
  await window.openFile('sum.rb');
  await window.lineNumber(2).click();

  for (const [file, title, local, summary] of [
    ['sum_test.rb', /test_two/, 'b = 1', '1 runs, 1 assertions'],
    ['sum_spec.rb', /is four/, 'b = 3', '1 example, 0 failures'],
  ] as const) {
    await window.openFile(file);
    await window.page.getByTitle(title).click();
    await window.expectStopAt(2);
    await expect(window.currentLine).toContainText(local);
    await window.press('F5');
    await expect(window.output).toContainText(summary);
  }
});

test('attach with a token and a path mapping, then detach @web', async ({ open, project, state }) => {
  const source = 'answer = 42\np answer\n';
  project.write('remote/main.rb', source);
  const window = await open({ files: { 'local/main.rb': source } });
  const { page } = window;
  const command = ['out/main/cli.js', 'exec', '--wait', '--port', '0', '--', 'ruby', project.path('remote/main.rb')];
  const program = spawn(process.execPath, command);
  try {
    const [invitation] = await once(createInterface(program.stderr), 'line');
    const [, address, token] = /attach (\S+) --token (\S+)/.exec(invitation);
    await window.lineNumber(2).click();
    await window.command('Attach to a program');
    await page.getByLabel('Address').fill(address);
    await page.getByLabel('Token').fill(token);
    await page.getByLabel('Path mappings').fill(`${project.path('remote')}=.`);
    await page.getByRole('dialog').getByRole('button', { name: 'Attach' }).click();
    await window.expectStopAt(2);
    await expect(window.currentLine).toContainText('answer = 42');
    await expect(page.getByRole('tab', { name: 'main.rb' })).toHaveCount(1);

    const exited = once(program, 'exit');
    await page.getByRole('button', { name: 'Detach' }).click();
    expect(await exited).toEqual([0, null]);
    await window.host.quit();
    const stored = readFileSync(state.path(`projects/${readdirSync(state.path('projects'))[0]}/launch.json`), 'utf8');
    expect(stored).toContain(address);
    expect(stored).not.toContain(token);
  } finally {
    program.kill();
  }
});
