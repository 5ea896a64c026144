// A JupyterLab extension for what a kernel cannot see: a cell that is edited and not yet run, and
// outputs that were saved with the notebook. It marks such cells, and style.css withdraws their
// verdicts. It changes no notebook, and is written out by hand so that nothing has to be built.
// Under Voila it only mends the loading of a panel: see lookAgain.
(() => {
  const NOT_CALCULATED = ["figure", "study", "widget"]; // cell tags, as in workbook/notebook.py
  const STYLE = new URL("style.css", document.currentScript.src);

  // For each cell's model, its latest run: the text that ran, the run of the calculation cell
  // above it at that time, and whether the outputs only came with the file.
  const runs = new WeakMap();

  const textOf = (cell) => cell.model.sharedModel.getSource().trim();
  const hasTag = (cell, tag) => cell.model.getMetadata("tags")?.includes(tag) ?? false;
  const isCalculated = (cell) => !NOT_CALCULATED.some((tag) => hasTag(cell, tag));
  const codeCells = (notebook) => notebook.widgets.filter((x) => x.model.type === "code" && textOf(x));

  function isWorkbook(cells) {
    return cells.some((x) => hasTag(x, "parameters")) && cells.some((x) => /\bfrpbook\b/.test(textOf(x)));
  }

  function showsSummary(cell) {
    const { outputs } = cell.model;
    return Array.from({ length: outputs.length }, (_, n) => outputs.get(n)).some((x) => x.metadata.frpbook?.result);
  }

  function recordRun(cells, cell, saved) {
    const above = cells.slice(0, cells.indexOf(cell)).findLast(isCalculated);
    runs.set(cell.model, { text: textOf(cell), above: above && runs.get(above.model), saved });
  }

  // Each cell's state: "changed", "saved", or "" if its outputs follow from the cells as they stand.
  function states(cells) {
    const found = new Map();
    let above; // the run of the last calculation cell so far
    let broken = false;
    for (const cell of cells) {
      const run = runs.get(cell.model);
      const changed = broken || run?.text !== textOf(cell) || run.above !== above;
      found.set(cell, changed ? "changed" : run.saved ? "saved" : "");
      if (isCalculated(cell)) [above, broken] = [run, changed];
    }
    // The first screen stands above the inputs, and repeats the summary far below them.
    const summary = found.get(cells.findLast(showsSummary) ?? cells.findLast(isCalculated));
    const inputs = cells.findIndex((x) => hasTag(x, "parameters"));
    if (summary === "changed") cells.slice(0, inputs).forEach((x) => found.set(x, summary));
    return found;
  }

  function mark(notebook) {
    const cells = codeCells(notebook);
    const found = isWorkbook(cells) ? states(cells) : new Map();
    for (const cell of notebook.widgets) {
      const state = found.get(cell);
      cell.toggleClass("frpbook-changed", state === "changed");
      cell.toggleClass("frpbook-saved", state === "saved");
      cell.toggleClass("frpbook-widget", hasTag(cell, "widget"));
    }
  }

  const due = new Set(); // notebooks to mark before the next frame is drawn
  function markSoon(notebook) {
    if (due.has(notebook)) return;
    due.add(notebook);
    requestAnimationFrame(() => {
      due.delete(notebook);
      if (!notebook.isDisposed) mark(notebook);
    });
  }

  async function watch(panel) {
    await panel.context.ready;
    const notebook = panel.content;
    const cells = codeCells(notebook);
    const isMemo = Boolean(notebook.model.getMetadata("frpbook")); // the record of a whole run
    for (const cell of cells) recordRun(cells, cell, !isMemo);
    mark(notebook);
    notebook.model.contentChanged.connect(() => markSoon(notebook));
  }

  // JupyterLab's Run All goes to the last cell. A reader wants to stay where they were.
  const batches = new Map(); // for each notebook, the cells that one command has sent to run
  function keepPlace(notebook, cell) {
    if (!batches.has(notebook)) {
      const place = notebook.activeCell;
      batches.set(notebook, new Set());
      setTimeout(() => {
        const [sent, cells] = [batches.get(notebook), codeCells(notebook)];
        batches.delete(notebook);
        if (!isWorkbook(cells) || !cells.every((x) => sent.has(x))) return;
        notebook.activeCellIndex = notebook.widgets.indexOf(place);
        notebook.scrollToCell(place).catch(() => {});
      });
    }
    batches.get(notebook).add(cell);
  }

  function plugin({ INotebookTracker, NotebookActions }) {
    function activate(_, tracker) {
      if (!tracker) return; // Voila loads extensions too, and has no notebooks to edit
      document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href: STYLE }));
      tracker.forEach(watch);
      tracker.widgetAdded.connect((_, panel) => watch(panel));
      NotebookActions.executionScheduled.connect((_, { notebook, cell }) => {
        recordRun(codeCells(notebook), cell, false);
        markSoon(notebook);
        keepPlace(notebook, cell);
      });
    }
    return { id: "frpbook:verdicts", autoStart: true, optional: [INotebookTracker], activate };
  }

  // Voila's widget manager polls for a model for 2 s, and gives up with no last look. If the model
  // came in its last pause, the page would say "model not found" in place of the panel.
  async function lookAgain(app) {
    const manager = await app.widgetManagerPromise?.promise; // JupyterLab has none
    if (!manager) return;
    const find = manager.get_model.bind(manager);
    manager.get_model = (id) => find(id).catch((error) => (manager.has_model(id) ? find(id) : Promise.reject(error)));
  }
  const lateModels = { id: "frpbook:late-models", autoStart: true, activate: (app) => void lookAgain(app) };

  // JupyterLab loads an extension as a container of webpack's module federation.
  let shared;
  (window._JUPYTERLAB ??= {}).frpbook = {
    init: (scope) => (shared = scope),
    async get() {
      const [offer] = Object.values(shared["@jupyterlab/notebook"] ?? {});
      const plugins = offer ? [lateModels, plugin((await offer.get())())] : [lateModels];
      return () => ({ __esModule: true, default: plugins });
    },
  };
})();
