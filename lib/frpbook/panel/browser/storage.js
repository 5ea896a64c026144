// Keeps a panel's values over a reload, separately for each tab.
// They go to sessionStorage, which holds about 5 MB. A large table goes to IndexedDB instead.

const LARGE = 50e3; // characters of JSON
const SHELF = "tables";
const KEPT_FOR = 7 * 24 * 3600e3; // ms; a closed tab leaves its tables behind
const sizes = new WeakMap();

export function isLarge(value) {
  if (value === null || typeof value !== "object") return false;
  if (!sizes.has(value)) sizes.set(value, JSON.stringify(value).length);
  return sizes.get(value) > LARGE;
}

async function onShelf(use) {
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open("frpbook", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(SHELF);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(SHELF, "readwrite");
    const request = use(transaction.objectStore(SHELF));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

/** A state with `change` applied to each of its values. */
function withValues(state, change) {
  const changed = (values) =>
    values && Object.fromEntries(Object.entries(values).map(([name, x]) => [name, change(x)]));
  return { ...state, case: changed(state.case), edits: changed(state.edits) };
}

export class Keeper {
  #ids = new WeakMap(); // each large value that is on the shelf: its key there
  #writing = Promise.resolve();

  /** `onFailure` is called when something cannot be kept. */
  constructor(key, onFailure) {
    this.key = `frpbook:${key}`;
    this.onFailure = onFailure;
  }

  /** Keep a list of states under a name. */
  keep(name, states) {
    try {
      const packed = states.map((state) => withValues(state, (value) => this.#packed(value)));
      sessionStorage.setItem(`${this.key}:${name}`, JSON.stringify(packed));
    } catch {
      this.onFailure();
    }
  }

  /** Resolves when all that was given to `keep` would survive a reload. */
  written() {
    return this.#writing;
  }

  /** The states kept under each of `names`. One whose table is gone has that field blank. */
  async recall(names) {
    const lists = names.map((name) => this.#stored(name));
    const tables = new Map();
    for (const state of lists.flat()) {
      withValues(state, (value) => value?.shelved && tables.set(value.shelved, null));
    }
    for (const id of tables.keys()) {
      const table = await onShelf((shelf) => shelf.get(id)).catch(() => null);
      if (table) this.#ids.set(table, id);
      else this.onFailure();
      tables.set(id, table ?? null);
    }
    const unpacked = (value) => (value?.shelved ? tables.get(value.shelved) : value);
    return lists.map((states) => states.map((state) => withValues(state, unpacked)));
  }

  #stored(name) {
    try {
      return JSON.parse(sessionStorage.getItem(`${this.key}:${name}`)) ?? [];
    } catch {
      return [];
    }
  }

  #packed(value) {
    if (!isLarge(value)) return value;
    if (!this.#ids.has(value)) {
      const id = Date.now() + Math.random();
      this.#ids.set(value, id);
      const writing = onShelf((shelf) => {
        shelf.delete(IDBKeyRange.upperBound(id - KEPT_FOR));
        return shelf.put(value, id);
      });
      this.#writing = Promise.all([this.#writing, writing.catch(this.onFailure)]);
    }
    return { shelved: this.#ids.get(value) };
  }
}
