// Requests to the kernel, and whether it is still there.

const PATIENCE = 20e3; // ms without a reply before the kernel counts as slow
const WATCH_EVERY = 500; // ms

export class Link {
  status = "connected"; // or "slow", or "lost"
  #view = Math.random(); // one widget may be shown twice, and each view hears every reply
  #count = 0;
  #waiting = new Map(); // each request's number: when it was sent, and how to give its reply
  #misses = 0;
  #dead = false;

  /** `onNews` hears what the kernel says unasked, and `onStatus` each change of `status`. */
  constructor(model, { onNews, onStatus }) {
    Object.assign(this, { model, onNews, onStatus, kernel: model.widget_manager?.kernel });
    this.timer = setInterval(this.#watch, WATCH_EVERY);
    this.kernel?.statusChanged.connect(this.#noteDeath);
    model.on("msg:custom", this.#hear);
  }

  get isLost() {
    return this.status === "lost";
  }

  /** Resolves to the reply, with any file as `data`; or to null if the connection is lost. */
  ask(request, files = []) {
    if (this.isLost) return Promise.resolve(null);
    const ticket = { view: this.#view, number: ++this.#count };
    return new Promise((resolve) => {
      this.#waiting.set(ticket.number, { since: Date.now(), resolve });
      try {
        this.model.send({ ticket, ...request }, undefined, files);
      } catch {
        this.#dead = true; // the widget's channel is closed
      }
    });
  }

  close() {
    clearInterval(this.timer);
    this.kernel?.statusChanged.disconnect(this.#noteDeath);
    this.model.off("msg:custom", this.#hear);
  }

  #hear = (reply, files) => {
    if (!reply.ticket) return this.onNews(reply);
    if (reply.ticket.view !== this.#view) return;
    this.#waiting.get(reply.ticket.number)?.resolve({ ...reply, data: files?.[0] });
    this.#waiting.delete(reply.ticket.number);
  };

  #noteDeath = (_, status) => {
    this.#dead ||= ["dead", "restarting", "autorestarting", "terminating"].includes(status);
  };

  // Nothing is sent to find out: that would keep an idle server alive for ever.
  #watch = () => {
    const isCut = this.kernel && this.kernel.connectionStatus !== "connected";
    this.#misses = isCut ? this.#misses + 1 : 0;
    const requests = [...this.#waiting.values()];
    let status = "connected";
    if (this.#dead || this.kernel?.isDisposed || this.#misses > 1) status = "lost";
    else if (requests.some(({ since }) => Date.now() - since > PATIENCE)) status = "slow";
    if (status === this.status) return;

    this.status = status;
    if (this.isLost) {
      requests.forEach(({ resolve }) => resolve(null));
      this.#waiting.clear();
    }
    this.onStatus(status);
  };
}
