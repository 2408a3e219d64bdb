import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { UserError } from '../../../../shared/user-error';
import { makePrivateFolder, removeFolder } from '../private-folder';
import { Copy } from './copy';
import { type Capacities, Tape } from './tape';

const HELLO = /^(tape|checkpoint|waypoint|copy|stdout|stderr) (\d{1,15}) (\d{1,9})\n/;
const LONGEST_HELLO = 64;
const MOST_WAYPOINTS = 12;
/** The live process may tell of a checkpoint before that has said hello. */
const HELLO_PATIENCE_MS = 10_000;

export interface Checkpoint {
  number: number;
  pid: number;
  socket: Socket;
  takenAt: number;
  /** How many copies of it are running. */
  copies: number;
}

/** The sleeping forks of one recorded process, and their copies. Each lives only as long as its socket is open. */
export class Checkpoints {
  readonly address: string;
  readonly all = new Map<number, Checkpoint>();
  /** The checkpoints that replays have left, by position, oldest first. Nothing is lost with one. */
  readonly waypoints = new Map<number, Checkpoint>();
  tape?: Tape;
  /** Those below this number have been let go. */
  firstKept = 0;
  onAdded: (checkpoint: Checkpoint) => void = () => {};
  onWaypoint: () => void = () => {};
  private readonly folder = makePrivateFolder();
  private readonly server = createServer({ pauseOnConnect: true }, (socket) => this.accept(socket));
  private readonly sockets = new Set<Socket>();
  private readonly copies = new Map<number, Copy>();
  private readonly awaited = new Map<number, () => void>();
  private readonly ended = new Set<number>();
  private lastCopy = 0;

  constructor(private readonly capacities: Capacities) {
    this.address = join(this.folder, 'past');
    this.server.listen(this.address).unref();
  }

  /** `order` makes the message that tells the checkpoint what the copy with that id is for. */
  async copy(source: number | Checkpoint, order: (id: number) => Buffer | string): Promise<Copy> {
    const checkpoint = typeof source === 'number' ? this.all.get(source) ?? (await this.arrival(source)) : source;
    const { socket } = checkpoint;
    checkpoint.copies++;
    const [id, copy] = [++this.lastCopy, new Copy()];
    const kill = (): void => copy.kill();
    this.copies.set(id, copy);
    socket.once('close', kill).write(order(id));
    copy.ended.finally(() => {
      socket.off('close', kill);
      checkpoint.copies--;
      this.copies.delete(id);
    }).catch(() => {});
    return copy;
  }

  /** The nearest from which a replay reaches `position`, among those from `first` on. */
  waypointFor(position: number, first: number): Checkpoint | undefined {
    return this.waypoints.get(Math.max(...[...this.waypoints.keys()].filter((at) => at >= first && at <= position)));
  }

  /** False if it is in use. */
  dropWaypoint(waypoint: Checkpoint): boolean {
    if (waypoint.copies > 0) return false;
    waypoint.socket.destroy();
    return this.waypoints.delete(waypoint.number);
  }

  dropBefore(number: number): void {
    this.firstKept = Math.max(this.firstKept, number);
    for (const checkpoint of this.all.values()) {
      if (checkpoint.number >= number) continue;
      checkpoint.socket.destroy();
      this.all.delete(checkpoint.number);
    }
  }

  close(): void {
    this.firstKept = Infinity;
    this.server.close();
    removeFolder(this.folder);
    for (const copy of this.copies.values()) copy.kill();
    for (const socket of this.sockets) socket.destroy();
    for (const wake of this.awaited.values()) wake();
    this.all.clear();
    this.waypoints.clear();
    this.tape?.close();
    this.tape = undefined;
  }

  private async arrival(number: number): Promise<Checkpoint> {
    if (number >= this.firstKept && !this.ended.has(number)) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((wake) => {
        this.awaited.set(number, wake);
        timer = setTimeout(wake, HELLO_PATIENCE_MS);
      });
      clearTimeout(timer);
      this.awaited.delete(number);
    }
    const checkpoint = this.all.get(number);
    if (!checkpoint) throw new UserError('The process that kept that part of the past has ended.');
    return checkpoint;
  }

  private accept(socket: Socket): void {
    this.sockets.add(socket.unref());
    socket.on('error', () => socket.destroy()).on('close', () => this.sockets.delete(socket));
    let received = Buffer.alloc(0);
    const hear = (chunk: Buffer): void => {
      received = Buffer.concat([received, chunk]);
      const [hello, role = '', number, pid] = HELLO.exec(received.toString('latin1', 0, LONGEST_HELLO)) ?? [];
      if (!hello && received.length < LONGEST_HELLO) return;
      socket.off('data', hear);
      // To kill(), 0 and 1 would mean far more than one process.
      if (!hello || Number(pid) <= 1) return void socket.destroy();
      this.greet(socket, role, Number(number), Number(pid));
      if (received.length > hello.length) socket.emit('data', received.subarray(hello.length));
    };
    socket.on('data', hear).resume();
  }

  private greet(socket: Socket, role: string, number: number, pid: number): void {
    const copy = this.copies.get(number);
    const checkpoint = { number, pid, socket, takenAt: performance.now(), copies: 0 };
    if (role === 'tape') this.openTape(socket, `/proc/${pid}/fd/${number}`);
    else if (role === 'checkpoint' && number >= this.firstKept) this.add(checkpoint);
    else if (role === 'waypoint' && !this.waypoints.has(number)) this.addWaypoint(checkpoint);
    else if (role === 'copy') (copy ?? abandoned()).connected(socket, pid);
    else if (copy && (role === 'stdout' || role === 'stderr')) socket.on('data', (bytes: Buffer) => copy.onOutput(role, bytes));
    else socket.destroy();
  }

  private openTape(socket: Socket, path: string): void {
    try {
      this.tape ??= new Tape(path, this.capacities);
      socket.end('!');
    } catch {
      // The agent then records only the stops, and says so.
      socket.destroy();
    }
  }

  private addWaypoint(waypoint: Checkpoint): void {
    const { waypoints } = this;
    for (const oldest of waypoints.values()) if (waypoints.size >= MOST_WAYPOINTS) this.dropWaypoint(oldest);
    waypoints.set(waypoint.number, waypoint);
    waypoint.socket.on('close', () => waypoints.get(waypoint.number) === waypoint && waypoints.delete(waypoint.number));
    this.onWaypoint();
  }

  private add(checkpoint: Checkpoint): void {
    const { number, socket } = checkpoint;
    this.all.set(number, checkpoint);
    socket.on('close', () => this.all.delete(number) && this.ended.add(number));
    this.awaited.get(number)?.();
    this.onAdded(checkpoint);
  }
}

function abandoned(): Copy {
  const copy = new Copy();
  copy.kill();
  return copy;
}
