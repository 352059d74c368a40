/** Green threads. They take turns in a fixed order, so a program behaves the same on every run. */
import { type Container, optionOf, Panic, UNIT, type Value } from "./values.js";

class Queue<Item> {
  private incoming: Item[] = [];
  private outgoing: Item[] = [];

  add(item: Item): void {
    this.incoming.push(item);
  }

  take(): Item | undefined {
    if (this.outgoing.length === 0) [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
    return this.outgoing.pop();
  }
}

/** The result of a builtin that has to wait. It is called again when its thread is woken. */
export const BLOCKED = Symbol("blocked");

/** Also the value of a `task<T>`. */
export class Thread implements Container {
  declare readonly kind: "thread";
  outcome: Value | Panic | undefined;
  lastCaught = new Panic("");
  readonly joiners = new Queue<Thread>();
}

export class Channel implements Container {
  declare readonly kind: "channel";
  closed = false;
  readonly items = new Queue<Value>();
  readonly receivers = new Queue<Thread>();
}

export class Scheduler {
  private readonly ready = new Queue<Thread>();

  makeReady(thread: Thread): void {
    this.ready.add(thread);
  }

  next(): Thread | undefined {
    return this.ready.take();
  }

  finish(thread: Thread, outcome: Value | Panic): void {
    thread.outcome = outcome;
    this.wakeAll(thread.joiners);
  }

  join(task: Thread, caller: Thread): Value | typeof BLOCKED {
    if (task.outcome instanceof Panic) throw new Panic(task.outcome.message);
    if (task.outcome !== undefined) return task.outcome;
    task.joiners.add(caller);
    return BLOCKED;
  }

  send(channel: Channel, item: Value): Value {
    if (channel.closed) throw new Panic("send on a closed channel");
    channel.items.add(item);
    const receiver = channel.receivers.take();
    if (receiver) this.makeReady(receiver);
    return UNIT;
  }

  receive(channel: Channel, caller: Thread): Value | typeof BLOCKED {
    const item = channel.items.take();
    if (item !== undefined || channel.closed) return optionOf(item);
    channel.receivers.add(caller);
    return BLOCKED;
  }

  close(channel: Channel): Value {
    channel.closed = true;
    this.wakeAll(channel.receivers);
    return UNIT;
  }

  private wakeAll(waiting: Queue<Thread>): void {
    for (let thread = waiting.take(); thread; thread = waiting.take()) this.makeReady(thread);
  }
}
