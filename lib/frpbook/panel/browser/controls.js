// The controls that hold one value.
//
// Each is made from a field's description (form.py), a label, a function `edit(value, typingIn)`
// and the panel. Each gives its `element`, and `show({text, given})` to fill it.

import { div, fileButton, make, removeButton } from "./dom.js";

export function textBox(field, label, edit, panel) {
  const input = make("input", { "aria-label": label, placeholder: field.none, spellcheck: false });
  input.setAttribute("autocapitalize", "off");
  input.setAttribute("autocomplete", "off");
  input.oninput = () => {
    panel.typed.add(input.value);
    edit(input.value, input);
  };
  input.onblur = () => panel.commit();
  input.onkeydown = (event) => {
    if (event.key === "Enter") panel.commit();
  };
  function show({ text, given }) {
    const value = panel.typed.has(given) ? given : (text ?? "");
    if (input.value !== value) input.value = value;
    input.title = field.hints[panel.units];
  }
  return { element: input, show };
}

export function dropDown(field, label, edit, panel) {
  const blank = make("option", { value: "", hidden: !field.none }, field.none);
  const stray = make("option", { hidden: true }); // a loaded value that is no option
  const options = field.options.map((value) => new Option(value.replaceAll("_", " "), value));
  const select = make("select", { "aria-label": label }, blank, ...options, stray);
  select.onchange = () => {
    edit(select.value);
    panel.commit();
  };
  select.onblur = () => panel.commit();
  function show({ text }) {
    stray.value = stray.textContent = text ?? "";
    select.value = text ?? "";
    select.classList.toggle("unsaid", !text);
  }
  return { element: select, show };
}

export function tickBoxes(field, label, edit, panel) {
  const boxes = field.options.map((value) => make("input", { type: "checkbox", value }));
  const labels = boxes.map((box) => make("label", {}, box, box.value));
  const element = make("div", { className: "ticks", role: "group", "aria-label": label }, ...labels);
  element.onchange = () => {
    const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
    edit(ticked.length ? ticked : null);
    panel.commit();
  };
  function show({ given }) {
    for (const box of boxes) box.checked = Boolean(given?.includes(box.value));
  }
  return { element, show };
}

/** Products are generic ones by name, or the user's own as the tables that their files held. */
export function productList(field, label, edit, panel) {
  let entries = [];
  const change = (wanted) => {
    edit(wanted.length ? (field.several ? wanted : wanted.at(-1)) : null);
    panel.commit();
  };
  const nameOf = (entry) => entry?.name ?? String(entry);
  const options = field.products.map(([name, title]) => new Option(title, name));
  const add = make("select", { "aria-label": label }, new Option("Add a generic one…", ""), ...options);
  add.onchange = () => {
    const name = add.value;
    add.value = "";
    if (name) change([...entries.filter((entry) => nameOf(entry) !== name), name]);
  };
  const pick = fileButton("Upload a product", field.accept, (file) => panel.upload(file, field.name));
  const chosen = div("products");
  function show({ given, understood }) {
    entries = given ? [given].flat() : [];
    const lines = entries.map((entry, index) => {
      const remove = removeButton(`Remove ${nameOf(entry)}`, () => change(entries.filter((x) => x !== entry)));
      return div("product", make("b", {}, nameOf(entry)), remove, make("small", {}, understood?.[index] ?? ""));
    });
    chosen.replaceChildren(...lines);
  }
  return { element: div("ticks", chosen, add, pick), show };
}

export function tableUpload(field, label, edit, panel) {
  const name = make("span");
  const remove = removeButton(`Remove ${label}`, () => {
    edit(null);
    panel.commit();
  });
  const pick = fileButton("Upload a table", field.accept, (file) => panel.upload(file, field.name));
  function show({ text }) {
    name.textContent = text;
    remove.hidden = !text;
  }
  return { element: div("ticks", name, remove, pick), show };
}
