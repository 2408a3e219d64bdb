import { existsSync } from 'node:fs';
import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import { PathMap } from '../../src/main/engines/embedded/path-map';
import { lines, run } from './run';

test('files, folders, links, modes and time zones are real', async () => {
  const result = await run(`
    require "fileutils"
    require "tempfile"
    require "logger"
    FileUtils.mkdir_p("a/b")
    File.write("a/b/c", "12345")
    File.symlink("a", "link")
    File.chmod(0o755, "a/b/c")
    File.open("a/b/c", "r+") { |file| file.seek(2); file.write("x"); file.truncate(4) }
    p [File.read("link/b/c"), File.realpath("link/b") == "#{Dir.pwd}/a/b", File.executable?("a/b/c"), Dir["a/**/*"]]
    p Dir.chdir("link/b/..") { File.basename(Dir.pwd) }
    p Tempfile.create { |file| file.stat.mode.to_s(8) }
    Logger.new("log").info("hello")
    p File.read("log").include?("hello")
    kept = $stdout.dup
    $stdout.reopen("out", "w")
    puts "redirected"
    $stdout.reopen(kept)
    File.write("/dev/stdout", File.read("out"))
    p [File.read("missing")] rescue p $!.class
    p Time.local(2024, 7, 1, 12).then { [_1.utc_offset, _1.zone, _1.dst?, _1.to_i] }
  `, { env: { TZ: 'Europe/Berlin' } });
  expect(result.stderr).toBe('');
  expect(lines(result)).toEqual([
    '["12x4", true, true, ["a/b", "a/b/c"]]', '"a"', '"100600"', 'true', 'redirected', 'Errno::ENOENT',
    '[7200, "CEST", true, 1719828000]',
  ]);
});

test('the standard library and the bundled gems load with a plain require', async () => {
  let source;
  const result = await run(`
    %w[csv ostruct json yaml ipaddr timeout debug pry].each { require _1 }
    puts CSV.method(:parse).source_location.first
    p [CSV.parse("a,b"), OpenStruct.new(a: 1).a, YAML.load("a: 1").to_json, IPAddr.new("10.0.0.0/8").include?("10.1.1.1")]
    p((Timeout.timeout(0.01) { loop { begin; sleep; rescue StandardError; end } } rescue $!))
    require "minitest/autorun"
    describe("diff") { it("fails") { assert_equal "a\\n" * 40, "b\\n" * 40 } }
  `, { during: (engine) => (source = (path) => engine.toLocalPath(path)) });
  const [path, values, timeout] = lines(result);
  expect(existsSync(source(path))).toBe(true);
  expect([values, timeout]).toEqual(['[[["a", "b"]], 1, "{\\"a\\":1}", true]', '#<Timeout::Error: execution expired>']);
  expect(result.stdout).toContain('1 runs, 1 assertions, 1 failures, 0 errors');
  expect(result).toMatchObject({ code: 1, unsupported: [] });
});

test('what cannot work here fails in Ruby, and is explained once', async () => {
  const result = await run(`
    require "socket"
    [-> { Thread.new {} }, -> { Thread.start {} }, -> { \`ls\` }, -> { TCPServer.new(0) }].each do |attempt|
      attempt.call
    rescue NotImplementedError => error
      puts error.message
    end
    p system("true")
    begin; require "optional"; rescue LoadError; end
    require "nokogiri"
  `);
  expect(lines(result).map((line) => line.split(' ').at(-1))).toEqual(['threads', 'threads', 'subprocesses', 'sockets', 'nil']);
  expect(result.unsupported.map((text) => /(?:uses|requires) (\w+)/.exec(text)[1]))
    .toEqual(['threads', 'subprocesses', 'sockets', 'nokogiri']);
  expect(result.stderr).toContain('cannot load such file -- nokogiri (LoadError)');
  expect((await run('require_relative "mine"')).unsupported).toEqual([]);
});

test('Windows paths are mapped to the POSIX paths that Ruby knows', () => {
  const paths = new PathMap({ library: 'D:\\app\\lib', agent: 'D:\\app\\agent' }, win32);
  const pairs = [['C:\\work\\a.rb', '/C:/work/a.rb'], ['D:\\app\\lib\\4.0.0\\set.rb', '/usr/local/lib/ruby/4.0.0/set.rb']];
  for (const [local, ruby] of pairs) expect([paths.toRuby(local), paths.toLocal(ruby)]).toEqual([ruby, local]);
});
