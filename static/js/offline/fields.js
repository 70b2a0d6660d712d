// Reads a form's fields as pairs of name and text, and fills a form from such pairs.

const INTERNAL_FIELDS = ["csrfmiddlewaretoken", "for_organization", "draft_key", "draft_owner", "etag", "baseline"];

export const enteredValues = (form) => [...new FormData(form)].filter(([name]) => !INTERNAL_FIELDS.includes(name));

export function fill(form, pairs) {
  const values = new Map(pairs);
  // The wall editor adds the fields that it would have added while they were typed.
  form.dispatchEvent(new CustomEvent("form:filling", { bubbles: true, detail: [...values.keys()] }));
  for (const input of form.elements) {
    const value = values.get(input.name);
    if (input.type === "checkbox") input.checked = value !== undefined;
    else if (value === undefined) continue;
    else if (input.type === "radio") input.checked = input.value === value;
    else setValue(input, value);
  }
  // Fields that give a capacity and no part must not get the default part in its place.
  for (const choice of form.querySelectorAll(".part-choice")) {
    const [part, capacity] = choice.querySelectorAll("[name]");
    if (values.has(capacity.name) && !values.has(part.name)) setValue(part, "");
  }
  for (const list of form.querySelectorAll("[data-fills]")) syncSuggestions(list);
  form.dispatchEvent(new Event("form:filled", { bubbles: true }));
}

function setValue(input, value) {
  if (input.value === value) return;
  // A choice that this copy of the form lacks must not quietly become another.
  if (input.options && ![...input.options].some((option) => option.value === value)) {
    input.add(new Option("As chosen earlier", value));
  }
  input.value = value;
  input.closest("details")?.setAttribute("open", "");
}
