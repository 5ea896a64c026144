// The fields. They hold no state: `show` fills them from the kernel's answer, and `panel` is told of edits.

function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("aria-") || key === "role") element.setAttribute(key, value);
    else element[key] = value;
  }
  element.append(...children);
  return element;
}

function button(words, onclick, properties = {}) {
  return make("button", { type: "button", onclick, ...properties }, words);
}

function chooser(words, accept, use) {
  const input = make("input", { type: "file", accept, hidden: true });
  input.onchange = () => {
    if (input.files.length) use(input.files[0]);
    input.value = ""; // so that the same file can be given again
  };
  return make("span", {}, button(words, () => input.click()), input);
}

// One value: a list to pick from, or a box to type in.
function box(field, label, edit, panel, options = field.options) {
  const look = { "aria-label": label, title: `${field.name || field.meaning}: ${field.hint}` };
  let input;
  if (options) {
    const choices = options.map((x) => new Option(x.replaceAll("_", " "), x));
    input = make("select", look, new Option(field.none, ""), ...choices);
    input.firstChild.hidden = !field.none;
    input.onchange = () => (edit(input.value), panel.commit());
  } else {
    input = make("input", { ...look, placeholder: field.none, spellcheck: false });
    input.setAttribute("autocapitalize", "off");
    input.oninput = () => (panel.typed.add(input.value), edit(input.value));
    input.onblur = () => panel.commit();
    input.addEventListener("keydown", (event) => event.key === "Enter" && panel.commit());
  }
  const show = (text, given) => {
    const value = panel.typed.has(given) ? given : text;
    if (input.value !== value) input.value = value ?? "";
  };
  return { element: input, show };
}

function ticks(field, label, edit, panel, options) {
  const boxes = options.map((value) => make("input", { type: "checkbox", value }));
  const labels = boxes.map((x) => make("label", {}, x, x.value));
  const element = make("div", { className: "ticks", role: "group", "aria-label": label }, ...labels);
  element.onchange = () => {
    const ticked = boxes.filter((x) => x.checked).map((x) => x.value);
    edit(ticked.length ? ticked : null);
    panel.commit();
  };
  return { element, show: (_, given) => boxes.forEach((x) => (x.checked = !!given?.includes(x.value))) };
}

function upload(field, label, edit, panel) {
  const name = make("span");
  const remove = button("×", () => (edit(null), panel.commit()), { "aria-label": `Remove ${label}` });
  const pick = chooser("Upload a table", field.accept, (file) => panel.upload(file, "upload", field.name));
  const show = (text) => ((name.textContent = text), (remove.hidden = !text));
  return { element: make("div", { className: "ticks" }, name, remove, pick), show };
}

// A table of rows, or a list, whose one column has no name.
function grid(field, label, edit, panel) {
  const isList = !field.columns[0].name;
  const cell = (row, column) => (isList ? row : row?.[column.name]);
  const body = make("div", { className: field.columns.length > 4 ? "rows long" : "rows" });
  let [rows, texts, cells] = [[], [], []];

  function line(_, n) {
    const own = field.columns.map((column) => {
      const change = (text) => {
        rows[n] = isList ? text : { ...rows[n], [column.name]: text };
        texts[n] = isList ? text : { ...texts[n], [column.name]: text };
        edit([...rows]);
      };
      return box(column, `${field.name}, row ${n + 1}: ${column.name || column.meaning}`, change, panel);
    });
    cells.push(own);
    const labels = field.columns.map((column, k) => {
      const words = make("small", { innerHTML: column.symbol || column.words, title: column.meaning });
      return make("label", {}, isList ? "" : words, own[k].element);
    });
    const without = (list) => list.filter((_, k) => k !== n);
    const remove = () => (show(without(texts), without(rows)), edit([...rows]), panel.commit());
    const cross = button("×", remove, { "aria-label": `Remove row ${n + 1} of ${field.name}` });
    return make("div", { className: "row" }, make("small", {}, n + 1), make("div", {}, ...labels), cross);
  }

  function show(shown, given) {
    [texts, rows] = [[...shown], [...(given ?? [])]];
    if (rows.length !== cells.length) {
      cells = [];
      body.replaceChildren(...rows.map(line));
    }
    cells.forEach((own, n) =>
      field.columns.forEach((column, k) => own[k].show(cell(texts[n], column), cell(rows[n], column))),
    );
    none.hidden = rows.length > 0;
  }

  function add() {
    const blank = isList ? "" : {};
    show([...texts, blank], [...rows, blank]);
    edit([...rows]);
    cells.at(-1)[0].element.focus();
  }

  const none = make("small", {}, field.none);
  const more = button("Add a row", add, { "aria-label": `Add a row to ${field.name}` });
  return { element: make("div", { className: "grid" }, body, more, " ", none), show };
}

function fieldOf(field, panel) {
  const label = `${field.meaning} (${field.name})`;
  const edit = (value) => panel.edit(field.name, value);
  const tick = button("✓", () => panel.confirm([field.name]), {
    className: "confirm",
    title: "This is the example's value. Click if it is yours too",
    "aria-label": `Confirm ${field.name}`,
  });
  const words = make("span", { className: "words", innerHTML: field.words });
  const symbol = make("span", { className: "symbol", innerHTML: field.symbol });
  const error = make("div", { className: "error" });
  let control = (field.columns ? grid : field.accept ? upload : box)(field, label, edit, panel);
  let offered;
  const element = make("div", { className: "field" }, symbol, words, control.element, tick, error);
  words.onclick = () => control.element.focus();

  function show(answer) {
    const choice = answer.options[field.name];
    if (JSON.stringify(choice) !== offered) {
      const next = (choice?.several ? ticks : box)(field, label, edit, panel, choice?.options);
      control.element.replaceWith(next.element);
      [control, offered] = [next, JSON.stringify(choice)];
    }
    control.show(answer.texts[field.name], answer.given[field.name]);
    const message = answer.errors[field.name];
    error.innerHTML = message ? `<div role="alert">${message}</div>` : "";
    element.hidden = answer.hidden.includes(field.name);
    element.classList.toggle("assumed", answer.assumed.includes(field.name));
  }
  return { element, show, name: field.name };
}

function formOf(groups, panel) {
  const parts = groups.map((group) => {
    const fields = group.fields.map((field) => fieldOf(field, panel));
    const assumed = () => fields.filter((x) => x.element.classList.contains("assumed"));
    const all = button("✓ These are mine", () => panel.confirm(assumed().map((x) => x.name)), {
      className: "confirm",
      "aria-label": `These are mine: ${group.title}`,
    });
    const heading = make("header", {}, make("b", {}, group.title), all);
    return { fields, element: make("section", {}, heading, ...fields.map((x) => x.element)) };
  });
  function show(answer) {
    for (const { fields, element } of parts) {
      fields.forEach((x) => x.show(answer));
      element.hidden = fields.every((x) => x.element.hidden);
    }
  }
  return { element: make("div", { className: "form" }, ...parts.map((x) => x.element)), show };
}
