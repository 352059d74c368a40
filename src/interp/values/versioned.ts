/**
 * An immutable value that is cheap to change. Related versions share one mutable state, and each version but the one
 * last read is a reversible edit away from a neighbour. So a loop that updates its newest version takes linear time.
 */

/** Changes a state, and gives the edit that changes it back. */
export type Edit<State> = (state: State) => Edit<State>;

interface Store<State> {
  readonly state: State;
  /** Edits applied so far. Once they have cost as much as a copy, a copy is made, which keeps every chain short. */
  edits: number;
}

/** With a `link`, the state is that of `link.to` after `link.edit`; without, it is the store's as it stands. */
interface Node<State> {
  link: { readonly to: Node<State>; readonly edit: Edit<State> } | undefined;
}

export interface StateKind<State> {
  size(state: State): number;
  copy(state: State): State;
}

const FREE_EDITS = 32;

export class Versioned<State> {
  private constructor(
    private readonly kind: StateKind<State>,
    private store: Store<State>,
    private node: Node<State>,
  ) {}

  static of<State>(kind: StateKind<State>, state: State): Versioned<State> {
    return new Versioned(kind, { state, edits: 0 }, { link: undefined });
  }

  /** The result is only good until another version is read or made. */
  read(): State {
    if (this.node.link) {
      this.reroot();
      this.leaveWornStore();
    }
    return this.store.state;
  }

  changed(edit: Edit<State>): Versioned<State> {
    this.read();
    this.leaveWornStore();
    const node: Node<State> = { link: undefined };
    this.node.link = { to: node, edit: edit(this.store.state) };
    this.store.edits++;
    return new Versioned(this.kind, this.store, node);
  }

  private reroot(): void {
    const path: Node<State>[] = [];
    for (let node = this.node; node.link; node = node.link.to) path.push(node);
    for (const node of path.reverse()) {
      if (node.link) node.link.to.link = { to: node, edit: node.link.edit(this.store.state) };
      node.link = undefined;
    }
    this.store.edits += path.length;
  }

  private leaveWornStore(): void {
    const { state, edits } = this.store;
    if (edits <= this.kind.size(state) + FREE_EDITS) return;
    this.store = { state: this.kind.copy(state), edits: 0 };
    this.node = { link: undefined };
  }
}
