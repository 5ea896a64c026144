// The form: a labelled field for each input, in groups. It holds no values of its own.

import { dropDown, productList, tableUpload, textBox, tickBoxes } from "./controls.js";
import { button, div, make, showErrors } from "./dom.js";
import { grid } from "./grid.js";

function controlFor(field) {
  if (field.columns) return grid;
  if (field.products) return productList;
  if (field.accept) return tableUpload;
  if (field.options) return field.several ? tickBoxes : dropDown;
  return textBox;
}

/** What one field shows: the kernel's word, unless the field was edited after that was given. */
function viewOf(name, fields, state) {
  const mine = state.mine[name] ?? [];
  const edited = state.edits[name];
  if (edited !== fields.edits[name]) {
    const text = edited?.name ?? edited ?? "";
    return { text, given: edited, mine, assumedRows: [], rowErrors: [] };
  }
  return {
    text: fields.texts[name],
    given: fields.given[name],
    mine,
    isAssumed: fields.assumed.includes(name),
    assumedRows: fields.assumed_rows[name] ?? [],
    error: fields.errors[name],
    rowErrors: fields.row_errors[name] ?? [],
    understood: fields.understood[name],
    designed: fields.designed[name],
  };
}

function fieldOf(field, panel) {
  const { name } = field;
  const label = `${field.meaning} (${name})`;
  const edit = (value, typingIn) => panel.edit({ [name]: value }, { typingIn });
  const build = (described) => controlFor(described)(described, label, edit, panel);
  let control = build(field);
  let offered; // the options that an uploaded table opened, as JSON

  const tick = button("✓", () => panel.confirm([name]), {
    className: "confirm",
    title: "This is the example's value. Click if it is yours too",
    "aria-label": `Confirm ${name}`,
  });
  const symbol = make("span", { className: "symbol", innerHTML: field.symbol });
  const words = make("span", { className: "words", innerHTML: field.words });
  words.onclick = () => control.element.focus();
  const [understood, error] = [div("understood"), div("error")];
  const element = div("field", symbol, words, control.element, tick, understood, error);
  element.dataset.name = name;

  function show(fields, state) {
    const choice = fields.options[name];
    if (JSON.stringify(choice) !== offered) {
      const next = build({ ...field, ...choice });
      control.element.replaceWith(next.element);
      [control, offered] = [next, JSON.stringify(choice)];
    }
    const view = viewOf(name, fields, state);
    element.hidden = fields.hidden.includes(name);
    element.classList.toggle("assumed", Boolean(view.isAssumed));
    control.show(view);
    control.element.setAttribute("aria-invalid", Boolean(view.error));
    understood.textContent = field.columns || field.products ? "" : (view.understood ?? "");
    showErrors(error, view.error && !view.rowErrors.length ? [view.error] : []);
  }
  return { element, show, name };
}

function sectionOf(group, panel) {
  const members = group.fields.map((field) => fieldOf(field, panel));
  const confirmAll = () => {
    const assumed = members.filter((field) => field.element.classList.contains("assumed"));
    panel.confirm(assumed.map((field) => field.name));
  };
  const tick = button("✓ These are mine", confirmAll, {
    className: "confirm",
    "aria-label": `These are mine: ${group.title}`,
  });
  const heading = make("header", {}, make("b", {}, group.title), tick);
  const body = div("fields", ...members.map((field) => field.element));
  const element = make("section", {}, heading, body);

  function show(fields, state) {
    element.hidden = group.fields.every((field) => fields.hidden.includes(field.name));
    for (const field of members) field.show(fields, state);
  }
  return { element, show };
}

export function formOf(groups, panel) {
  const sections = groups.map((group) => sectionOf(group, panel));
  const element = div("form", ...sections.map((section) => section.element));

  function show(fields, state) {
    for (const section of sections) section.show(fields, state);
  }

  function goTo(name) {
    const field = element.querySelector(`[data-name="${CSS.escape(name)}"]`);
    const wrong = field.querySelector(":is(input, select)[aria-invalid='true']");
    const target = wrong ?? field.querySelector("input, select") ?? field;
    target.scrollIntoView({ block: "center" });
    target.focus({ preventScroll: true });
  }
  return { element, show, goTo };
}
