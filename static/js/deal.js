// Adds and removes custom line items. The server prices them.

const ownLines = document.getElementById("own-lines");

document.getElementById("add-line").addEventListener("click", () => {
  const used = [...ownLines.querySelectorAll("[name$=-description]")].map(({ name }) => Number(name.split("-")[1]));
  const blank = document.getElementById("blank-line").innerHTML;
  ownLines.insertAdjacentHTML("beforeend", blank.replaceAll("ROW", Math.max(-1, ...used) + 1));
  ownLines.lastElementChild.querySelector("input").focus();
});

ownLines.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-remove-line]")) return;
  target.closest(".own-line").remove();
  ownLines.dispatchEvent(new Event("input", { bubbles: true }));
});
