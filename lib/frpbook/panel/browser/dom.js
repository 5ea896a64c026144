// Small helpers that build elements.

export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("aria-") || key === "role") element.setAttribute(key, value);
    else element[key] = value;
  }
  element.append(...children);
  return element;
}

export function div(className, ...children) {
  return make("div", { className }, ...children);
}

export function button(words, onclick, properties = {}) {
  return make("button", { type: "button", onclick, ...properties }, words);
}

/** A button that opens the file dialog, and gives the chosen file to `use`. */
export function fileButton(words, accept, use) {
  const input = make("input", { type: "file", accept, hidden: true });
  input.onchange = () => {
    if (input.files.length) use(input.files[0]);
    input.value = ""; // so that the same file can be chosen again
  };
  const opener = button(words, () => input.click());
  return make("span", {}, opener, input);
}

/** A button that removes something. The second click of a double click would hit the next one. */
export function removeButton(label, remove) {
  const once = (event) => event.detail < 2 && remove();
  return button("×", once, { className: "remove", title: label, "aria-label": label });
}

/** Show messages from the kernel, which are HTML. Unchanged ones are not announced again. */
export function showErrors(element, messages) {
  const html = messages.map((message) => `<div role="alert">${message}</div>`).join("");
  if (element.dataset.shown !== html) element.innerHTML = element.dataset.shown = html;
}
