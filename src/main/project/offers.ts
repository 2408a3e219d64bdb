import type { Offer } from '../../shared/launches';
import { ProjectFolder } from './project-folder';

const TEST_TASK = /^[^#\n]*TestTask\.(?:new|create)\b[ (]*(?::(\w+)|["']([\w:-]+)["']|(\w+):)?/m;
const PLAIN_TASK = /^\s*task[ (]+(?::test\b|["']test["']|test:)/m;

/** The server, the tests and the specs of a project, as far as it has them. */
export function offersOf(root: string): Offer[] {
  const project = new ProjectFolder(root);
  const offer = (kind: Offer['kind'], title: string, command?: string[], covers: string[] = []): Offer[] => {
    const launch = { command, cwd: root, engine: 'installed' as const, server: kind === 'server' };
    return command ? [{ kind, title, launch, covers: covers.map((name) => project.path(name)) }] : [];
  };
  return [
    ...offer('server', 'Server', serverCommand(project), project.isRails ? ['app', 'config', 'config.ru'] : ['config.ru']),
    ...offer('tests', 'Tests', testsCommand(project)),
    ...offer('specs', 'Specs', specsCommand(project)),
  ];
}

function serverCommand(project: ProjectFolder): string[] | undefined {
  if (project.isRails) return project.rails('server');
  if (!project.has('config.ru')) return undefined;
  if (project.has('config/puma.rb')) return project.command('puma');
  // From Rack 3 on, `rackup` is a gem of its own. Left to itself, Puma would listen on every interface.
  const locks = (gem: string): boolean => new RegExp(`^    ${gem}`, 'm').test(project.lockFile);
  const hasOnlyPuma = locks('puma ') && !locks('rackup ') && !locks('rack \\([12]\\.');
  return hasOnlyPuma ? project.command('puma', '--bind', 'tcp://127.0.0.1:9292') : project.command('rackup');
}

function testsCommand(project: ProjectFolder): string[] | undefined {
  if (project.isRails) return project.find('test', /_test\.rb$/) ? project.rails('test') : undefined;
  const rakefile = project.read('Rakefile') || project.read('rakefile') || project.read('Rakefile.rb');
  const found = TEST_TASK.exec(rakefile) ?? PLAIN_TASK.exec(rakefile);
  return found ? project.command('rake', found[1] ?? found[2] ?? found[3] ?? 'test') : undefined;
}

function specsCommand(project: ProjectFolder): string[] | undefined {
  const spec = project.find('spec', /_spec\.rb$/);
  const isMinitest = spec && /minitest/i.test(project.read(spec) + project.read('spec/spec_helper.rb'));
  return spec && (project.has('.rspec') || !isMinitest) ? project.command('rspec') : undefined;
}
