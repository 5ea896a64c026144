// The buttons above the form: where to start from, the units, and what to make.

import { button, div, fileButton, make } from "./dom.js";

const OWN = "*"; // the entry of the list of examples that stands for the user's values

function joined(label, ...controls) {
  return make("span", { className: "joined", role: "group", "aria-label": label }, ...controls);
}

function exampleList(about, panel) {
  const own = make("option", { value: OWN, hidden: true }, "Your own values. Pick an example to start again");
  const options = about.examples.map(([name, title]) => new Option(title, name));
  const select = make("select", { "aria-label": "Example" }, own, ...options);
  select.onchange = () => panel.pick(select.value);
  return select;
}

export function toolbarOf(about, panel) {
  const undo = button("↶", () => panel.undo(), { title: "Undo", "aria-label": "Undo" });
  const redo = button("↷", () => panel.redo(), { title: "Redo", "aria-label": "Redo" });
  const examples = exampleList(about, panel);
  const load = fileButton("Load a case", "", (file) => panel.load(file));
  const units = ["SI", "US"].map((system) => button(system, () => panel.useUnits(system)));

  const formats = about.memos.map(([key, label]) => new Option(label, key));
  const format = make("select", { "aria-label": "Memo as" }, ...formats);
  const memo = button("Make the memo", () => panel.makeFile(format.value, "the memo"));
  memo.className = "primary";
  const working = button("Show the working", () => panel.showWorking());
  const save = button("Save the case", () => panel.saveCase());

  const start = div("start", joined("History", undo, redo), examples, load, joined("Units", ...units));
  const actions = div("actions", working, save, joined("Memo", memo, format));

  function show(history) {
    const { state } = history;
    const isEdited = Object.keys(state.edits).some((name) => !about.common.includes(name));
    examples.value = state.case || isEdited ? OWN : state.example;
    undo.disabled = !history.previous;
    redo.disabled = !history.next;
    for (const unit of units) unit.setAttribute("aria-pressed", unit.textContent === panel.units);
  }
  return { element: div("toolbar", start, actions), show };
}

/** The downloads for the site, such as the drawings and the bill, each in its formats. */
export function siteFilesOf(about, panel) {
  const groups = about.site_files.map(({ title, formats }) => {
    const buttons = formats.map(([key, label]) =>
      button(label, () => panel.makeFile(key, `the ${title.toLowerCase()}`), {
        "aria-label": `${title} as ${label}`,
      }),
    );
    return make("span", {}, title, joined(title, ...buttons));
  });
  return div("site-files", ...groups);
}
