// Sets up offline work on every page. See docs/contractors/offline.md.

import { enteredValues, fill } from "./fields.js";
import { install } from "./installing.js";
import { showUnsent } from "./list.js";
import { startSending } from "./sending.js";
import { isCachedPage } from "./store.js";

const calculator = document.querySelector(`form#inputs[hx-replace-url=true][hx-get="${location.pathname}"]`);

// A calculator keeps its inputs in the URL, which htmx changes only once the server has answered.
calculator?.addEventListener("htmx:beforeRequest", () => {
  history.replaceState(history.state, "", `?${new URLSearchParams(enteredValues(calculator))}`);
});

if (isCachedPage && document.getElementById("answer")) {
  // The copy's figures are those of the example, not of what was typed.
  for (const part of document.querySelectorAll("#answer > :not([data-unused]), #plan > *")) part.remove();
  const asked = [...new URLSearchParams(location.search)];
  if (calculator && asked.some(([name]) => calculator.elements[name])) fill(calculator, asked);
  markOutOfDate(NO_SIGNAL);
  refreshAnswer();
}

showUnsent();
startSending();
install();
