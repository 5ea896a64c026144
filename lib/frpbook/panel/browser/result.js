// The result: the standing with its reasons, the drawing, the figures and the main values.

import { div, make } from "./dom.js";
import { siteFilesOf } from "./toolbar.js";

export function resultOf(about, panel) {
  const outcome = make("div", { className: "outcome", "aria-live": "polite" });
  const hint = div("hint", "Out of date until you press Enter and the answer comes");
  const siteFiles = siteFilesOf(about, panel);
  const [top, drawing, figures, details] = ["top", "drawing", "figures", "details"].map((x) => div(x));
  const pictures = div("pictures", drawing, figures, details);
  const side = div("side", div("result", top, hint, outcome, siteFiles), pictures);
  const elevation = make("div", { className: "elevation", role: "img", "aria-label": "The elevation" });
  const strip = make("div", { className: "strip", "aria-hidden": true });
  const enlarged = make("dialog", { onclick: () => enlarged.close() });

  pictures.onclick = ({ target }) => {
    if (!target.src) return;
    enlarged.replaceChildren(target.cloneNode());
    enlarged.showModal();
  };
  outcome.onclick = ({ target }) => {
    const { changes, field } = target.closest("button")?.dataset ?? {};
    if (changes) panel.answerWith(JSON.parse(changes));
    if (field) panel.goTo(field);
  };

  // The strip repeats the standing once that has scrolled away.
  const watcher = new IntersectionObserver((entries) => {
    strip.classList.toggle("needed", !entries.at(-1).isIntersecting);
  });
  watcher.observe(top);
  strip.onclick = () => top.scrollIntoView({ behavior: "smooth", block: "center" });

  function show(answer) {
    outcome.innerHTML = answer.outcome;
    outcome.removeAttribute("aria-busy");
    details.innerHTML = answer.details;
    strip.replaceChildren(outcome.querySelector(".standing, .tiles > div")?.cloneNode(true) ?? "");
    drawing.replaceChildren(answer.drawing && make("img", { src: answer.drawing, alt: "The drawing" }));
    siteFiles.hidden = !answer.has_result;
    if (!answer.has_result) showFigures([]);
    showElevation(answer.elevation);
  }

  function dim() {
    outcome.setAttribute("aria-busy", true);
    figures.classList.add("old");
  }

  /** Take the result away, and say why. */
  function withdraw(why) {
    const words = div("standing bad", make("b", {}, "No result"), make("span", {}, why));
    show({ outcome: words.outerHTML, details: "", drawing: "" });
  }

  function showFigures(sources) {
    figures.replaceChildren(...sources.map((src) => make("img", { src, alt: "A figure of the result" })));
    figures.classList.remove("old");
  }

  /** With no `svg`, the spans cannot be read: the last elevation stays, faded. */
  function showElevation(svg) {
    if (svg) elevation.innerHTML = svg;
    elevation.classList.toggle("old", !svg);
  }

  const close = () => watcher.disconnect();
  return { side, elevation, strip, enlarged, show, dim, withdraw, showFigures, showElevation, close };
}
