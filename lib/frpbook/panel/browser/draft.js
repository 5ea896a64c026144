// The case file as the browser writes it when the kernel does not answer. See cases.py.

/** `fields.start` has the values that the edits were made on, and the marks of the example's. */
export function draftCase(state, fields) {
  const { values, marks, flags } = fields?.start ?? { values: {}, marks: {}, flags: [] };
  const assumed = [];
  for (const [name, mark] of Object.entries(marks)) {
    const edited = state.edits[name];
    const isMine = (_, row) => state.mine?.[name]?.includes(row);
    if (!(name in state.edits)) assumed.push(mark);
    else if (name in state.mine && edited && !edited.every(isMine)) assumed.push(name);
  }
  const inputs = { ...state.case, ...values };
  for (const [name, value] of Object.entries(state.edits)) inputs[name] = value === "" ? null : value;
  if (assumed.length) inputs.assumed = [...assumed, ...flags].join("; ");
  return JSON.stringify(inputs, null, 2);
}
