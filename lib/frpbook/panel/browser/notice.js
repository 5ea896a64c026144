// The line at the foot of the window that says what was done, and hands over files.

import { make } from "./dom.js";

export class Notice {
  element = make("div", { className: "notice", role: "status" });
  #address = "";
  #isBusy = false;

  /** `more` are links or buttons to show after the words. */
  say(words, ...more) {
    this.#show("", words, more);
  }

  warn(words) {
    this.#show("trouble", words);
  }

  /** Words that stay, whatever is typed, until others replace them. */
  busy(words) {
    this.#show("busy", words);
  }

  /** Called when the values change. */
  expire() {
    if (!this.#isBusy) this.clear();
  }

  clear() {
    this.#show("", "");
  }

  download(name, data, remark = "") {
    URL.revokeObjectURL(this.#address);
    this.#address = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
    const link = make("a", { href: this.#address, download: name }, "Download it again");
    this.say(`${name} is ready. ${remark}`.trim(), link);
    link.click();
  }

  #show(tone, words, more = []) {
    this.#isBusy = tone === "busy";
    this.element.className = `notice ${tone}`;
    if (!words) return this.element.replaceChildren();
    const close = make("button", { onclick: () => this.clear(), "aria-label": "Dismiss" }, "×");
    this.element.replaceChildren(words, ...more, close);
  }
}
