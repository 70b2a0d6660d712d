// Work without signal, on every page. See docs/contractors/offline.md.

import { fill, typedIn } from "./fields.js";
import { install } from "./installing.js";
import { showUnsent } from "./list.js";
import { keepSending } from "./sending.js";
import { isCopy } from "./store.js";

const calculator = document.querySelector(`form#inputs[hx-replace-url=true][hx-get="${location.pathname}"]`);

// A calculator keeps its inputs in the address, which htmx changes only once the server has answered.
calculator?.addEventListener("htmx:beforeRequest", () => {
  history.replaceState(history.state, "", `?${new URLSearchParams(typedIn(calculator))}`);
});

if (isCopy && document.getElementById("answer")) {
  // The copy's figures are those of the example, not of what was typed.
  for (const part of document.querySelectorAll("#answer > :not([data-unused]), #plan > *")) part.remove();
  const asked = [...new URLSearchParams(location.search)];
  if (calculator && asked.some(([name]) => calculator.elements[name])) fill(calculator, asked);
  markOutOfDate(NO_SIGNAL);
  refreshAnswer();
}

showUnsent();
keepSending();
install();
