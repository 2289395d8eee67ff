// Forms whose fields come from the OpenAPI document.

class Form {
  constructor(parameters) {
    this.parameters = new Map(parameters.map((parameter) => [parameter.name, parameter]));
    this.fields = new Map();
    this.error = html("p", { class: "error", role: "alert" });
  }

  /** Without a `label` the field has the parameter's own name and description. `ticks` names a list's choices. */
  field(name, { label, placeholder, wide, ticks } = {}) {
    const parameter = this.parameters.get(name);
    const [id, helpId, errorId] = [newId(), newId(), newId()];
    const control = ticks ? tickBoxes(ticks, name) : controlFor(parameter, placeholder);
    const error = html("p", { class: "error", id: errorId, role: "alert" });
    const attributes = { id, "aria-describedby": `${errorId} ${helpId}`, "aria-required": parameter.required && "true" };
    fill(control.element, ticks ? { ...attributes, "aria-label": label } : attributes, [...control.element.childNodes]);
    const unit = parameter["x-unit"] && html("span", { class: "unit" }, ` ${parameter["x-unit"]}`);
    const element = html(
      "div",
      { class: wide ? "field wide" : "field", title: label && parameter.description.replaceAll("`", "") },
      html("label", { for: !ticks && id }, label ?? html("code", {}, name), unit, parameter.required && !label && " *"),
      control.element,
      error,
      html("p", { class: "help", id: helpId, hidden: Boolean(label) }, prose(parameter.description)),
    );
    this.fields.set(name, { element, control, error });
    return element;
  }

  /** Fields in a grid, from {name: label or options}. */
  group(legend, labels) {
    const fields = Object.entries(labels).map(([name, how]) => this.field(name, how.label ? how : { label: how }));
    return html("fieldset", {}, html("legend", {}, legend), html("div", { class: "fields" }, fields));
  }

  /** Of the fields that are filled in and in use. */
  get values() {
    const used = [...this.fields].filter(([, field]) => !field.element.hidden);
    return Object.fromEntries(used.map(([name, field]) => [name, field.control.read()]).filter(([, value]) => value));
  }

  set values(values) {
    for (const [name, field] of this.fields) field.control.write(values[name] ?? "");
  }

  /** Show a refusal beside its field, or under the form. With none, clear them. */
  complain(refusal) {
    if (refusal && !(refusal instanceof Refusal)) throw refusal;
    const blamed = this.fields.get(refusal?.parameter);
    for (const field of this.fields.values()) {
      field.error.textContent = field === blamed ? refusal.message : "";
      field.control.element.setAttribute("aria-invalid", field === blamed);
    }
    this.error.textContent = refusal && !blamed ? refusal.message : "";
    const drawer = blamed?.element.closest("details");
    if (drawer) drawer.open = true;
    return blamed?.control.element;
  }

  /** A form element that runs `update` with a key, and after each change. Until then it runs on stored answers. */
  live(update, ...children) {
    const refresh = debounced(async (isLatest) => {
      if (!api.key) return;
      try {
        await update((path, values = this.values, file = null) => latestOnly(call(path, values, isLatest, file), isLatest));
        this.complain();
        markExample(element);
      } catch (refusal) {
        if (isLatest() || !(refusal instanceof Refusal)) this.complain(refusal);
      }
    });
    const submit = (event) => (event.preventDefault(), refresh(0));
    withKey(() => refresh(0));
    const enter = html("button", { hidden: true }, "Update");
    const element = html("form", { class: "card", oninput: () => refresh(), onsubmit: submit }, children, this.error, enter);
    const showExample = async () => {
      await update((path, values = this.values) => storedAnswer(path, values));
      markExample(element, "This is a stored answer to the values that the form starts with. With a key, it follows your changes.");
    };
    if (!api.key) sleep(0).then(showExample).catch((refusal) => this.complain(refusal));
    return element;
  }
}

async function latestOnly(pending, isLatest) {
  const answer = await pending;
  if (!isLatest()) throw new Refusal("");
  return answer;
}

function controlFor({ name, schema, example }, placeholder) {
  // Text, not type=number: the API reads 51,5 and 33°54′S, and explains what it cannot.
  const element = schema.enum
    ? html("select", { name }, html("option", { value: "" }, placeholder ?? "(default)"), schema.enum.map((each) => html("option", {}, each)))
    : html("input", { name, placeholder: placeholder ?? String(example), autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  const write = (value) => {
    // A shared link may hold a choice that is not offered. Keep it, so that the API can say what is wrong.
    if (schema.enum && value && !schema.enum.includes(value)) element.append(html("option", { value }, value));
    element.value = value;
  };
  return { element, write, read: () => element.value.trim() };
}

function tickBoxes(labels, name) {
  const element = html("div", { class: "ticks", role: "group" });
  const add = (value) => element.append(html("label", {}, html("input", { type: "checkbox", name, value }), labels[value] ?? value));
  Object.keys(labels).forEach(add);
  const boxes = () => [...element.querySelectorAll("input")];
  return {
    element,
    read: () => boxes().filter((box) => box.checked).map((box) => box.value).join(),
    write(text) {
      const chosen = text.split(",").filter(Boolean);
      chosen.filter((value) => !boxes().some((box) => box.value === value)).forEach(add);
      for (const box of boxes()) box.checked = chosen.includes(box.value);
    },
  };
}
