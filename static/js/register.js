// Selects rows of the register, and handles the search box of a chooser.

// The selection is stored for this tab, so it lasts through paging and sorting. Another filter clears it.
const STORAGE_KEY = "register-ticks";

function savedSelection(form) {
  const saved = JSON.parse(sessionStorage.getItem(STORAGE_KEY));
  return new Set(saved?.list === form.dataset.selection ? saved.ids : []);
}

function showSelection() {
  const form = document.querySelector("[data-selection]");
  const all = form?.querySelector("[data-select-all]");
  if (!all) return;
  const selected = savedSelection(form);
  const boxes = [...form.querySelectorAll("[name=id]")];
  for (const box of boxes) box.checked = selected.has(box.value);
  const onThisPage = boxes.filter((box) => box.checked).length;
  all.checked = onThisPage === boxes.length;
  all.indeterminate = onThisPage > 0 && !all.checked;
  form.elements.ids.value = [...selected].join(" ");
  form.querySelector("[data-selection-count]").textContent = selected.size ? `\u00a0${selected.size}` : "";
  const elsewhere = selected.size - onThisPage;
  const note = elsewhere ? `${elsewhere} selected on other pages` : "";
  form.querySelector("[data-selection-elsewhere]").textContent = note;
  form.querySelector("[data-selection-clear]").hidden = !selected.size;
}

document.addEventListener("change", ({ target }) => {
  const form = target.closest("[data-selection]");
  if (!form) return;
  const selected = savedSelection(form);
  for (const box of form.querySelectorAll("[name=id]")) {
    const isSelected = target.matches("[data-select-all]") ? target.checked : box.checked;
    if (isSelected) selected.add(box.value);
    else selected.delete(box.value);
  }
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ list: form.dataset.selection, ids: [...selected] }));
  showSelection();
});

document.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-selection-clear]")) return;
  sessionStorage.removeItem(STORAGE_KEY);
  showSelection();
});

document.addEventListener("htmx:afterSettle", showSelection);
addEventListener("pageshow", showSelection);
showSelection();

// Enter in a chooser's search box moves to its list. It must not submit the surrounding form.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".chooser input")) return;
  event.preventDefault();
  event.target.nextElementSibling.focus();
});
