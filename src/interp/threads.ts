/** Green threads. They take turns in a fixed order, so a program behaves the same on every run. */
import { type Container, optionOf, Panic, UNIT, type Value } from "./values/values.js";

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

export class Cell implements Container {
  declare readonly kind: "cell";

  constructor(public value: Value) {}

  exchange(value: Value): Value {
    const old = this.value;
    this.value = value;
    return old;
  }
}

/** The state of a `#once` function. */
export class Once {
  value: Value | undefined;
  runner: Thread | undefined;
  readonly waiters = new Queue<Thread>();
}

export class Scheduler {
  private readonly onces = new Map<string, Once>();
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

  once(name: string): Once {
    const once = this.onces.get(name) ?? new Once();
    this.onces.set(name, once);
    return once;
  }

  /** Whether the caller is to run the function. */
  beginOnce(name: string, caller: Thread): boolean | typeof BLOCKED {
    const once = this.once(name);
    if (once.value !== undefined) return false;
    if (once.runner === caller) throw new Panic("#once function depends on itself");
    once.runner ??= caller;
    if (once.runner === caller) return true;
    once.waiters.add(caller);
    return BLOCKED;
  }

  /** There is no value after a panic. */
  endOnce(name: string, value?: Value): Value {
    const once = this.once(name);
    once.value = value;
    once.runner = undefined;
    this.wakeAll(once.waiters);
    return UNIT;
  }

  private wakeAll(waiting: Queue<Thread>): void {
    for (let thread = waiting.take(); thread; thread = waiting.take()) this.makeReady(thread);
  }
}
