import type { TravelState } from '../history/travel-state';
import type { VariableTable } from '../history/variable-table';
import { fromFixnum, isTruthy, toBoolean, toFixnum, Value } from '../vm/cruby-layout';
import { Watch } from '../vm/host-abi';
import { decodeAddress, type OUTSIDE_NATIVES } from './natives';
import type { Native, RubyProcess } from './ruby-process';
import { StepWatch } from './step-watch';

export function outsideNatives(
  ruby: RubyProcess,
  travel: TravelState,
  variables: VariableTable,
): Record<(typeof OUTSIDE_NATIVES)[number], Native> {
  const { machine, memory, reply, mailbox, requests, gate } = ruby;
  const text = (string: number): string => memory.rubyString(string).toString();
  /** A RubyVM::InstructionSequence wraps a pointer to its iseq. */
  const iseqOf = (wrapper: number): number => memory.word(memory.typedData(wrapper));
  const command = (run: (...args: number[]) => void): Native => (...args) => {
    run(...args);
    return Value.nil;
  };
  const take = (request: 'cancel' | 'alarm'): Native => () => {
    const wanted = requests[request];
    requests[request] = false;
    return toBoolean(wanted);
  };

  return {
    'debugging?': () => toBoolean(ruby.launch?.debug ?? false),
    write: command((line) => {
      if (travel.asideDepth > 0) return;
      mailbox.waitUntil(() => !mailbox.congested);
      mailbox.post({ kind: 'mail', line: text(line), position: memory.position });
    }),
    /** 0 asks the agent to let the VM rest, for a query about its past. */
    wait_for_mail() {
      mailbox.waitUntil(() => {
        if (requests.mail.length === 0) mailbox.markServed();
        return requests.mail.length > 0 || travel.queryWaiting;
      });
      return toFixnum(requests.mail[0]?.length ?? 0);
    },
    take_mail: command((buffer) => {
      requests.cancel = false;
      reply.bytes(memory.rubyString(buffer).byteOffset, requests.mail.shift() as Buffer);
      requests.acknowledge();
      // More may have come by the time that the program goes on.
      memory.setFloat(Watch.position, (gate.nextLook = 0));
    }),
    'mail?'() {
      mailbox.collect();
      return toBoolean(requests.mail.length > 0);
    },
    step: command((anywhere, from, repeated, repeatedIn, ...entering) => {
      travel.lastPlan = {
        anywhere: isTruthy(anywhere),
        from: isTruthy(from) ? decodeAddress(from) : undefined,
        entering: entering.map(iseqOf),
        repeating: isTruthy(repeated) ? { iseq: iseqOf(repeated), frame: decodeAddress(repeatedIn) } : undefined,
      };
      gate.step = travel.carriedStep ?? new StepWatch(memory, machine.context, travel.lastPlan);
      travel.carriedStep = undefined;
    }),
    cancel_step: command(() => (gate.step = undefined)),
    pass_file_of: command((iseq) => gate.step?.passFileOf(iseqOf(iseq))),
    'arrived?': () => toBoolean(ruby.atLine && gate.arrivedAt === memory.position),
    pausing: command((pausing) => {
      requests.pausing = isTruthy(pausing);
      if (requests.pausing) mailbox.post({ kind: 'remindMe' });
    }),
    take_cancel: take('cancel'),
    take_alarm: take('alarm'),
    set_alarm: command((milliseconds) => mailbox.post({ kind: 'setAlarm', milliseconds: fromFixnum(milliseconds) })),
    unsupported: command((explanation) => mailbox.post({ kind: 'unsupported', explanation: text(explanation) })),
    'in_past?': () => toBoolean(travel.inPast),
    locate(kind, holder, key) {
      const id = variables.add(isTruthy(kind) ? fromFixnum(kind) : undefined, holder, key);
      return id === undefined ? Value.nil : toFixnum(id);
    },
  };
}
