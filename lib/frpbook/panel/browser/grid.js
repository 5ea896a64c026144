// A table of rows, such as the bars; or a list, such as the spans, whose one column has no name.

import { dropDown, textBox } from "./controls.js";
import { button, div, make, removeButton, showErrors } from "./dom.js";

const LETTER = 0.57; // the width of a figure, roughly, as a share of the size of its font
const PADDING = 14; // px: round the text of a cell, with the gap to the next
const MARGINS = 76; // px: a row's number and its two buttons

export function grid(field, _label, _edit, panel) {
  const { name, columns } = field;
  const isList = !columns[0].name;
  const blankRow = isList ? "" : {};
  const cellOf = (row, column) => (isList ? row : row?.[column.name]);
  const withCell = (row, column, text) => (isList ? text : { ...row, [column.name]: text });

  // For each row: its value, what it shows, its controls, and whether it is the user's.
  let rows = [];
  let designed = null;

  function report(typingIn) {
    const given = rows.length || !field.none ? rows.map((row) => row.given) : null;
    const mine = rows.flatMap((row, index) => (row.isMine ? [index] : []));
    panel.edit({ [name]: given }, { mine: { [name]: mine }, typingIn });
  }

  function confirm(confirmed) {
    for (const row of confirmed) row.isMine = true;
    report();
    panel.commit();
  }

  function cell(index, column) {
    const edit = (text, typingIn) => {
      const row = rows[index];
      row.given = withCell(row.given, column, text);
      row.text = withCell(row.text, column, text);
      row.isMine = true;
      row.line.element.classList.remove("assumed");
      fitColumns();
      report(typingIn);
    };
    const label = `${name}, row ${index + 1}: ${column.name || column.meaning}`;
    return (column.options ? dropDown : textBox)(column, label, edit, panel);
  }

  function line(index) {
    const cells = columns.map((column) => cell(index, column));
    const labelled = columns.map((column, k) => {
      const words = make("small", { innerHTML: column.heading, title: column.meaning });
      const label = make("label", {}, isList ? "" : words, cells[k].element);
      label.style.flexBasis = `var(--column-${k})`;
      return label;
    });
    const tick = button("✓", () => confirm([rows[index]]), {
      className: "confirm",
      title: "This row is the example's. Click if it is yours too",
      "aria-label": `Confirm row ${index + 1} of ${name}`,
    });
    const cross = removeButton(`Remove row ${index + 1} of ${name}`, () => remove(index));
    const [understood, error] = [div("understood"), div("error")];
    const number = make("small", {}, index + 1);
    const element = div("row", number, div("cells", ...labelled), cross, tick, understood, error);
    return { element, cells, understood, error };
  }

  /** Show `wanted` as the rows. Lines that exist are kept, and with them the focus. */
  function draw(wanted) {
    const lines = wanted.map((_, index) => rows[index]?.line ?? line(index));
    for (const row of rows.slice(wanted.length)) row.line.element.remove();
    body.append(...lines.slice(rows.length).map((each) => each.element));
    rows = wanted.map((row, index) => ({ ...row, line: lines[index] }));
    for (const { line, text, given, isAssumed, understood, errors = [] } of rows) {
      columns.forEach((column, k) => {
        line.cells[k].show({ text: cellOf(text, column), given: cellOf(given, column) });
        const isWrong = errors.some((error) => error.columns.includes(column.name));
        line.cells[k].element.setAttribute("aria-invalid", isWrong);
      });
      line.element.classList.toggle("assumed", Boolean(isAssumed));
      line.understood.textContent = understood ?? "";
      showErrors(line.error, errors.map((error) => error.message));
    }
    fitColumns();
  }

  /** Give each column room for its longest text, and wrap the rows only if they cannot fit. */
  function fitColumns() {
    const control = rows[0]?.line.cells[0].element;
    const letter = LETTER * (parseFloat(control && getComputedStyle(control).fontSize) || 13);
    const widths = columns.map((column, k) => {
      const lengths = rows.map((row) => row.line.cells[k].element.value.length);
      return Math.max(column.letters, ...lengths) * letter + PADDING;
    });
    widths.forEach((width, k) => body.style.setProperty(`--column-${k}`, `${width}px`));
    const needed = widths.reduce((sum, width) => sum + width, MARGINS);
    if (body.clientWidth) body.classList.toggle("wrapped", needed > body.clientWidth);
  }

  function remove(removed) {
    draw(rows.filter((_, index) => index !== removed).map((row) => ({ ...row, errors: [] })));
    report();
    panel.commit();
    panel.offerUndo(`Row ${removed + 1} of ${name} was removed.`);
  }

  function add() {
    draw([...rows, { given: blankRow, text: blankRow, isMine: true }]);
    rows.at(-1).line.cells[0].element.focus();
    report();
  }

  function adoptDesign() {
    panel.answerWith({ [name]: designed });
  }

  function show(view) {
    const givenRows = Array.isArray(view.given) ? view.given : [];
    draw(
      givenRows.map((given, index) => ({
        given,
        text: view.text[index],
        isMine: view.mine.includes(index),
        isAssumed: view.assumedRows.includes(index),
        understood: view.understood?.[index],
        errors: view.rowErrors.filter((error) => error.row === index),
      })),
    );
    designed = view.designed;
    adopt.hidden = !designed;
    empty.textContent = givenRows.length ? "" : view.given ? "no rows" : field.none;
  }

  const body = div(isList ? "rows list" : "rows");
  const more = button("Add a row", add, { "aria-label": `Add a row to ${name}` });
  const adopt = button("Edit the designed rows", adoptDesign, { hidden: true });
  const empty = make("small");
  new ResizeObserver(() => requestAnimationFrame(fitColumns)).observe(body);
  return { element: div("grid", body, div("grid-foot", more, adopt, empty)), show };
}
