// The panel in the browser. It owns the state, and dims the result the moment that this changes.
// Each change raises `version`, and only an answer to the present version clears the dimming.

const LARGEST = 9e6; // bytes: a larger message would close the kernel's socket
const PATIENCE = 20e3; // ms without an answer before that is said

function render({ model, el }) {
  const about = model.get("about");
  const [key, view] = [`frpbook:${about.key}`, Math.random()];
  const waiting = new Map(); // each request that is unanswered: when it was sent
  let [state, version, sent, count, answer, lost] = [recalled(), 0, -1, 0, null, false];
  let address, undo;

  function recalled() {
    try {
      return JSON.parse(sessionStorage.getItem(key)) ?? structuredClone(about.opening);
    } catch {
      return structuredClone(about.opening);
    }
  }

  function remember() {
    try {
      sessionStorage.setItem(key, JSON.stringify(state));
    } catch {
      say("This browser cannot keep these values over a reload. Save the case file.", "trouble");
    }
  }

  function say(words, tone = "", ...more) {
    notice.className = `notice ${tone}`;
    notice.replaceChildren(...(words ? [words, ...more] : []));
  }

  function dim() {
    version += 1;
    root.classList.add("stale", "old-figures");
    root.classList.remove("worked");
    outcome.setAttribute("aria-busy", true);
    say("");
  }

  function send(action, more = {}, files = []) {
    const number = ++count;
    waiting.set(number, Date.now());
    try {
      model.send({ ticket: { view, version, number }, action, state, ...more }, undefined, files);
    } catch {
      waiting.set(number, 0);
    }
  }

  // The kernel works out the new state, so nothing may be typed until it has.
  function replace(action, more, files) {
    dim();
    undo = action !== "upload" && (state.case || Object.keys(state.edits).length) ? state : null;
    [sent, form.element.inert] = [version, true];
    send(action, more, files);
  }

  function act(action, more, words) {
    panel.commit();
    say(words);
    send(action, more);
  }

  const panel = {
    typed: new Set(), // texts that are shown as they were typed, whatever the units
    edit(name, value) {
      state.edits[name] = value;
      dim();
      remember();
    },
    commit() {
      if (sent === version) return;
      sent = version;
      send("answer");
    },
    confirm(names) {
      for (const name of names) panel.edit(name, name in state.edits ? state.edits[name] : answer.given[name]);
      panel.commit();
    },
    async upload(file, action, field) {
      if (file.size > LARGEST) return say(`${file.name} is over 9 MB. Use the frpbook command.`, "trouble");
      replace(action, { name: file.name, field }, [await file.arrayBuffer()]);
    },
  };

  const form = formOf(about.groups, panel);
  const choices = [["", about.start], ...about.examples].slice(about.opening.example ? 1 : 0);
  const own = make("option", { value: "*", hidden: true }, "Your own values. Pick an example to start again");
  const examples = make("select", { "aria-label": "Example" }, own, ...choices.map(([x, y]) => new Option(y, x)));
  examples.onchange = () => replace("pick", { name: examples.value });
  const units = ["SI", "US"].map((system) =>
    button(system, () => (panel.typed.clear(), panel.edit("unit_system", system), panel.commit())),
  );
  const format = make("select", { "aria-label": "Memo as" }, ...about.formats.map(([x, y]) => new Option(y, x)));
  const memo = () => act("file", { name: format.value }, "Writing the memo; it takes some seconds.");
  const start = make("div", { className: "start" }, examples,
    chooser("Load a case", "", (file) => panel.upload(file, "load")),
    make("span", { className: "joined", role: "group", "aria-label": "Units" }, ...units));
  const actions = make("div", { className: "actions" },
    button("Show the working", () => act("working", {}, "Typesetting the working.")),
    button("Save the case", () => act("file", { name: ".json" }, "")),
    make("span", { className: "joined" }, button("Make the memo", memo, { className: "primary" }), format));
  const [alarm, banner] = [make("div", { className: "alarm", role: "alert" }), make("div")];
  const notice = make("div", { className: "notice", role: "status" });
  const outcome = make("div", { className: "outcome", "aria-live": "polite" });
  const [drawing, figures] = [make("div", { className: "drawing" }), make("div", { className: "figures" })];
  const hint = make("div", { className: "hint" }, "Out of date until you press Enter and the answer comes");
  const top = make("div", { className: "top" });
  const result = make("div", { className: "result" }, top, hint, outcome);
  const details = make("div", { className: "details" });
  const pictures = make("div", { className: "pictures" }, drawing, figures, details);
  const side = make("div", { className: "side" }, result, pictures);
  const large = make("dialog", { onclick: () => large.close() });
  pictures.onclick = ({ target }) => target.src && (large.replaceChildren(target.cloneNode()), large.showModal());
  const strip = make("div", { className: "strip", "aria-hidden": true });
  const working = make("div", { className: "working" }, make("b", {}, "The working for these values"),
    button("Back to the panel", () => root.scrollIntoView()));
  const root = make("div", { className: "frpbook-panel stale mathjax_ignore" },
    make("div", { className: "frame" }, alarm, start, actions, banner, form.element, side, strip, notice), working, large);
  root.dataset.lmSuppressShortcuts = true; // a letter typed here is no command to JupyterLab
  strip.onclick = () => root.scrollIntoView({ behavior: "smooth" });
  outcome.onclick = ({ target }) => {
    if (!target.dataset.elsewhere) return;
    const before = state.edits.checked_elsewhere ?? answer.given.checked_elsewhere;
    const names = typeof before === "string" ? before.split(";").filter((x) => x.trim()) : before;
    panel.edit("checked_elsewhere", [...names, target.dataset.elsewhere]);
    panel.commit();
  };
  el.append(root);

  function show(reply) {
    ({ state, answer } = reply);
    remember();
    form.show(answer);
    const isOwn = state.case || Object.keys(state.edits).some((x) => !about.common.includes(x));
    examples.value = isOwn ? "*" : state.example;
    units.forEach((x) => x.setAttribute("aria-pressed", x.textContent === answer.texts.unit_system));
    [outcome.innerHTML, details.innerHTML] = [answer.outcome, answer.details];
    strip.replaceChildren(outcome.querySelector(".standing, .tiles > div")?.cloneNode(true) ?? "");
    drawing.replaceChildren(answer.drawing && make("img", { src: answer.drawing, alt: "The drawing" }));
    root.classList.remove("stale");
    root.classList.add("ready");
    outcome.removeAttribute("aria-busy");
    if (answer.drawing) send("figures");
    else figures.replaceChildren();
    if (undo && !reply.trouble) {
      const before = undo;
      const back = () => (dim(), (state = before), remember(), panel.commit());
      say(reply.note ?? "Your values were replaced.", "", button("Undo", back));
    } else if (reply.note) say(reply.note);
    undo = null;
  }

  function save(name, data) {
    URL.revokeObjectURL(address);
    address = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
    const link = make("a", { href: address, download: name }, "Download it again");
    say(`${name} is ready.`, "", link);
    link.click();
  }

  function heard(reply, files) {
    const { ticket } = reply;
    if (ticket && ticket.view !== view) return;
    waiting.delete(ticket?.number);
    if (ticket && ticket.version !== version) return;
    if (reply.banner) [banner.className, banner.textContent] = [`banner ${reply.banner[0]}`, reply.banner[1]];
    if (ticket && reply.action !== "figures") form.element.inert = false;
    if (reply.answer) show(reply);
    if (reply.trouble) return say(reply.trouble, "trouble");
    if (reply.figures) {
      figures.replaceChildren(...reply.figures.map((src) => make("img", { src, alt: "A figure of the result" })));
      root.classList.remove("old-figures");
    } else if (reply.action === "file") save(reply.name, files[0]);
    else if (reply.action === "working") {
      say("");
      root.classList.add("worked");
      working.scrollIntoView();
    }
  }

  // Nothing is sent to find out: that would keep an idle server alive for ever.
  const kernel = model.widget_manager?.kernel;
  let [misses, dead] = [0, false];
  const died = (_, status) => (dead ||= /dead|restarting|terminating/.test(status));
  function watch() {
    misses = kernel && kernel.connectionStatus !== "connected" ? misses + 1 : 0;
    const gone = dead || kernel?.isDisposed || misses > 1;
    const slow = [...waiting.values()].some((since) => Date.now() - since > PATIENCE);
    if (gone && !lost) {
      dim();
      form.element.inert = false;
    } else if (lost && !gone) {
      waiting.clear();
      sent = -1;
      panel.commit();
    }
    lost = gone;
    root.classList.toggle("lost", !!gone);
    const again = about.above ? "run all cells" : "reload the page";
    const words = gone
      ? `The connection is lost, so no result here is current. Your values are kept: when the server runs, ${again}.`
      : slow ? `No answer yet: the server is busy, or has stopped. Your values are kept if you ${again}.` : "";
    if (alarm.textContent !== words) alarm.textContent = words;
  }

  // On a phone, a strip repeats the standing once that has scrolled away.
  const sight = new IntersectionObserver((all) => root.classList.toggle("away", !all.at(-1).isIntersecting));
  const timer = setInterval(watch, 500);
  sight.observe(top);
  kernel?.statusChanged.connect(died);
  model.on("msg:custom", heard);
  panel.commit();
  return () => {
    clearInterval(timer);
    sight.disconnect();
    kernel?.statusChanged.disconnect(died);
    model.off("msg:custom", heard);
  };
}

export default { render };
