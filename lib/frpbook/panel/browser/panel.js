// The panel in the browser. It owns the values, and the kernel only answers them.
//
// Each change raises `version` and dims the result at once. Only an answer to the present version
// is shown, so a verdict in sight is always that of the fields in sight.

import { button, div, make } from "./dom.js";
import { draftCase } from "./draft.js";
import { formOf } from "./form.js";
import { History } from "./history.js";
import { Link } from "./link.js";
import { Notice } from "./notice.js";
import { resultOf } from "./result.js";
import { isLarge, Keeper } from "./storage.js";
import { toolbarOf } from "./toolbar.js";

const LARGEST_FILE = 9e6; // bytes: a larger message would close the kernel's socket
const PAUSE = 200; // ms without a change before the elevation, or the figures, are asked for
const SAVE_WITHIN = 3000; // ms that the kernel has to write the case, before the browser does
const NO_SERVER = "The server cannot be reached.";

class Panel {
  typed = new Set(); // texts that stay as they were typed, whatever the units
  #version = 0;
  #committed = 0; // the version that an answer is wanted for
  #answered = -1;
  #isAsking = false;
  #isReplacing = false; // the kernel is reading an example or a file
  #cannotKeep = false;
  #timer = 0;

  constructor(model, about) {
    this.about = about;
    this.keeper = new Keeper(about.key, () => {
      this.#cannotKeep = true;
      this.#showAlarm();
    });
    this.history = new History(about.opening, this.keeper);
    this.link = new Link(model, {
      onNews: (news) => this.#hearNews(news),
      onStatus: (status) => this.#hearStatus(status),
    });
    this.form = formOf(about.groups, this);
    this.toolbar = toolbarOf(about, this);
    this.result = resultOf(about, this);
    this.notice = new Notice();
    this.alarm = make("div", { className: "alarm", role: "alert" });
    this.banner = div("banner");

    const back = button("Back to the panel", () => this.root.scrollIntoView());
    this.working = div("working", make("b", {}, "The working for these values"), back);
    const { elevation, side, strip, enlarged } = this.result;
    const heading = [this.alarm, this.toolbar.element, this.banner, elevation];
    const frame = div("frame", ...heading, this.form.element, side, strip, this.notice.element);
    this.root = div("frpbook-panel stale mathjax_ignore", frame, this.working, enlarged);
    this.root.classList.toggle("member", about.is_member);
    this.root.dataset.lmSuppressShortcuts = true; // a letter typed here is no command to JupyterLab
    this.resizing = new ResizeObserver(() => this.#redrawToFit());
    this.resizing.observe(elevation);
  }

  get units() {
    const { state, fields } = this.history;
    return state.edits.unit_system ?? (fields?.texts.unit_system === "US" ? "US" : "SI");
  }

  close() {
    clearTimeout(this.#timer);
    this.resizing.disconnect();
    this.link.close();
    this.result.close();
  }

  // Changing the values

  /** Note a change. No answer is asked for until `commit`. */
  edit(changes, how) {
    this.history.edit(changes, how);
    this.#changed();
    if (this.about.is_member) this.#afterPause("sketch", (reply) => this.result.showElevation(reply.svg));
  }

  commit() {
    this.history.endStep();
    this.#committed = this.#version;
    this.#refresh();
  }

  /** Take some of the example's values as the user's own. */
  confirm(names) {
    const { state, fields } = this.history;
    const [changes, mine] = [{}, {}];
    for (const name of names) {
      changes[name] = name in state.edits ? state.edits[name] : fields.given[name];
      if (name in fields.assumed_rows) mine[name] = (changes[name] ?? []).map((_, row) => row);
    }
    this.edit(changes, { mine });
    this.commit();
  }

  /** The buttons of a dimmed result were made for other values, and would bring those back. */
  answerWith(changes) {
    if (this.#answered !== this.#version) return;
    this.edit(changes);
    this.#showFields();
    this.commit();
  }

  useUnits(system) {
    this.typed.clear();
    this.edit({ unit_system: system });
    this.commit();
  }

  goTo(name) {
    this.form.goTo(name);
  }

  undo() {
    this.#travel(this.history.previous, () => this.history.undo());
  }

  redo() {
    this.#travel(this.history.next, () => this.history.redo());
  }

  offerUndo(words) {
    this.notice.say(words, button("Put back", () => this.undo()));
  }

  #travel(step, go) {
    if (!step) return;
    if (!step.fields && this.link.isLost) return this.notice.warn(`${NO_SERVER} This step needs it.`);
    go();
    this.#changed();
    this.#showFields();
    this.commit();
  }

  pick(example) {
    this.#replace({ action: "pick", name: example }, "The example was not opened");
  }

  load(file) {
    this.#replace({ action: "load", name: file.name }, `${file.name} was not loaded`, file);
  }

  upload(file, field) {
    this.#replace({ action: "upload", name: file.name, field }, `${file.name} was not loaded`, file);
  }

  /** The kernel works out the new state, so nothing may be typed until it has. */
  async #replace(request, failure, file) {
    if (file?.size > LARGEST_FILE) {
      return this.notice.warn(`${failure}: it is over 9 MB. Use the frpbook command.`);
    }
    const before = this.history.state;
    const version = this.#changed({ isReplacing: true });
    const data = await file?.arrayBuffer().catch(() => new ArrayBuffer(0));
    const state = withoutReplacedTables(before, request.field);
    const reply = await this.link.ask({ ...request, state, width: this.#width }, data ? [data] : []);
    if (version !== this.#version) return;
    if (!reply?.state) {
      this.#changed();
      this.commit();
      return this.notice.warn(`${failure}, and no value changed. ${reply?.trouble ?? NO_SERVER}`);
    }
    this.history.replace(reply.state);
    await this.keeper.written();
    if (version !== this.#version) return;
    this.#show(reply);
    const hadValues = !request.field && (before.case || Object.keys(before.edits).length);
    if (hadValues) this.offerUndo(reply.note ?? "Your values were replaced.");
    else if (reply.note) this.notice.say(reply.note);
  }

  #changed({ isReplacing = false } = {}) {
    this.#version += 1;
    this.#isReplacing = isReplacing;
    this.root.classList.add("stale");
    this.root.classList.remove("worked");
    this.result.dim();
    this.notice.expire();
    this.form.element.inert = isReplacing || !this.history.fields;
    if (!isReplacing) this.toolbar.show(this.history);
    return this.#version;
  }

  // Showing the answer

  get #width() {
    return this.result.elevation.clientWidth;
  }

  #ask(action, more = {}) {
    return this.link.ask({ action, state: this.history.state, width: this.#width, ...more });
  }

  /** One question at a time, so that quick edits of a slow workbook do not pile up. */
  async #refresh() {
    const version = this.#version;
    const isWanted = this.#committed === version && this.#answered !== version;
    if (!isWanted || this.#isAsking || this.#isReplacing || this.link.isLost) return;
    this.#isAsking = true;
    const reply = await this.#ask("answer");
    this.#isAsking = false;
    if (version !== this.#version) this.#refresh();
    else if (reply?.answer) this.#show(reply);
    else if (reply) this.#withdraw(reply.trouble);
  }

  #show({ answer, banner }) {
    this.#answered = this.#version;
    this.#isReplacing = false;
    this.history.fields = { ...answer.fields, edits: this.history.state.edits };
    this.root.classList.add("ready");
    this.root.classList.remove("stale");
    this.#showFields();
    this.#showBanner(banner);
    this.result.show(answer);
    clearTimeout(this.#timer);
    if (answer.has_result) this.#afterPause("figures", (reply) => this.result.showFigures(reply.figures));
  }

  #showFields() {
    const { fields, state } = this.history;
    if (fields) this.form.show(fields, state);
    this.form.element.inert = !fields;
    this.toolbar.show(this.history);
  }

  #showBanner([tone, words]) {
    this.banner.className = `banner ${tone}`;
    this.banner.textContent = words;
  }

  #withdraw(why) {
    this.result.withdraw(why);
    this.#showBanner(["", ""]);
  }

  /** Ask for a picture once the user pauses, and `use` it unless the values change first. */
  #afterPause(action, use) {
    const version = this.#version;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      if (version !== this.#version) return;
      const reply = await this.#ask(action);
      if (version === this.#version && reply && !reply.trouble) use(reply);
    }, PAUSE);
  }

  async #redrawToFit() {
    const [version, width] = [this.#version, this.#width];
    if (this.#answered !== version || !width || width === this.drawnAt) return;
    this.drawnAt = width;
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
    const reply = width === this.#width && (await this.#ask("sketch"));
    if (version === this.#version && reply?.svg) this.result.showElevation(reply.svg);
  }

  /** The notebook that the panel stands in has run a cell. */
  #hearNews({ banner, withdrawn }) {
    if (!withdrawn) return this.#showBanner(banner);
    this.#changed();
    this.#withdraw(withdrawn);
    this.commit();
  }

  #hearStatus(status) {
    const wasLost = this.root.classList.contains("lost");
    this.root.classList.toggle("lost", status === "lost");
    this.#showAlarm();
    if (status === "lost") {
      if (!this.#isReplacing) this.#changed();
      this.#withdraw(NO_SERVER);
    } else if (wasLost) {
      this.commit();
    }
  }

  #showAlarm() {
    const again = this.about.above ? "run all cells" : "reload the page";
    const words = {
      lost: `The connection is lost. Your values are kept, and you can save the case. When the server runs, ${again}.`,
      slow: `No answer yet: the server is busy, or has stopped. Your values are kept if you ${again}.`,
      connected: "",
    };
    const unkept = "This browser cannot keep all these values over a reload. Save the case.";
    this.alarm.textContent = this.#cannotKeep ? unkept : words[this.link.status];
  }

  // Making files

  /** `what` names the file for the user, such as "the memo". Typing meanwhile does not stop it. */
  async makeFile(key, what) {
    this.commit();
    const { state } = this.history;
    this.notice.busy(`Writing ${what}; it takes some seconds.`);
    const reply = await this.#ask("file", { name: key });
    if (!reply?.data) return this.notice.warn(`Could not write ${what}. ${reply?.trouble ?? NO_SERVER}`);
    const remark = state === this.history.state ? "" : "It has the values from before your last change.";
    this.notice.download(reply.name, reply.data, remark);
  }

  async saveCase() {
    this.commit();
    const { state, fields } = this.history;
    const giveUp = new Promise((resolve) => setTimeout(resolve, SAVE_WITHIN));
    const reply = await Promise.race([this.#ask("file", { name: ".json" }), giveUp]);
    if (reply?.data) this.notice.download(reply.name, reply.data);
    else if (fields) this.notice.download(`${this.about.name}.json`, draftCase(state, fields));
    else this.notice.warn(`Could not save the case. ${NO_SERVER}`);
  }

  async showWorking() {
    this.commit();
    const version = this.#version;
    this.notice.busy("Typesetting the working.");
    const reply = await this.#ask("working");
    if (!reply || reply.trouble) return this.notice.warn(reply?.trouble ?? NO_SERVER);
    if (version !== this.#version) return this.notice.say("The values changed. Ask for the working again.");
    this.notice.clear();
    this.root.classList.add("worked");
    this.working.scrollIntoView();
  }
}

/** The state, less the large tables that a file is about to replace: one message holds only one. */
function withoutReplacedTables(state, field) {
  const isKept = ([name, value]) => !isLarge(value) || (field && name !== field);
  const kept = (values) => values && Object.fromEntries(Object.entries(values).filter(isKept));
  return { ...state, case: kept(state.case), edits: kept(state.edits) };
}

async function render({ model, el }) {
  const panel = new Panel(model, model.get("about"));
  await panel.history.recall();
  el.append(panel.root);
  requestAnimationFrame(() => panel.commit()); // once it has a width
  return () => panel.close();
}

export default { render };
