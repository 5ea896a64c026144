// The user's values, and the steps that Undo and Redo go through.
//
// A state is what values.py calls State. It is never changed in place, so steps can share parts.
// `fields` is what the kernel last said that the form should show; with it, Undo needs no kernel.

const MOST_STEPS = 200;

export class History {
  #past = [];
  #future = [];
  #typingIn = null; // the keystrokes in one box make one step

  constructor(opening, keeper) {
    this.state = opening;
    this.fields = null;
    this.keeper = keeper;
  }

  /** Take up where this tab was before it was reloaded. */
  async recall() {
    const [now, past, future] = await this.keeper.recall(["now", "past", "future"]);
    const step = (state) => ({ state, fields: null });
    this.state = now[0] ?? this.state;
    this.#past = past.map(step);
    this.#future = future.map(step);
  }

  /** The step that Undo would go to, if there is one. */
  get previous() {
    return this.#past.at(-1);
  }

  get next() {
    return this.#future.at(-1);
  }

  /** Change some values. `mine` has, for a grid, the rows that the user typed in or confirmed. */
  edit(changes, { mine = {}, typingIn = null } = {}) {
    if (!typingIn || typingIn !== this.#typingIn) this.#startStep();
    this.#typingIn = typingIn;
    // The latest edit goes last: the kernel lets it win where two fields say the same thing.
    const earlier = Object.entries(this.state.edits).filter(([name]) => !(name in changes));
    const edits = { ...Object.fromEntries(earlier), ...changes };
    this.#set({ ...this.state, edits, mine: { ...this.state.mine, ...mine } });
  }

  replace(state) {
    this.#startStep();
    this.#set(state);
  }

  endStep() {
    this.#typingIn = null;
  }

  undo() {
    this.#move(this.#past, this.#future);
  }

  redo() {
    this.#move(this.#future, this.#past);
  }

  #move(from, to) {
    to.push({ state: this.state, fields: this.fields });
    const { state, fields } = from.pop();
    this.fields = fields;
    this.#set(state);
    this.#stepped();
  }

  #startStep() {
    this.#past = [...this.#past, { state: this.state, fields: this.fields }].slice(-MOST_STEPS);
    this.#future = [];
    this.#stepped();
  }

  #stepped() {
    const states = (steps) => steps.map((step) => step.state);
    this.endStep();
    this.keeper.keep("past", states(this.#past));
    this.keeper.keep("future", states(this.#future));
  }

  #set(state) {
    this.state = state;
    this.keeper.keep("now", [state]);
  }
}
