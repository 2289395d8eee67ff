// Choosing a file, by dropping it or in the usual way.

const MOST_SENT_BYTES = 4 * 2 ** 20;

/** `onChange` gets the file, or null once it is taken away. It stays in the browser until a call sends it. */
function fileDrop(label, hint, onChange = () => {}) {
  const id = newId();
  const status = html("span", { class: "help" }, hint);
  const input = html("input", { id, type: "file", oninput: (event) => event.stopPropagation(), onchange: () => use(input.files[0]) });
  const remove = html("button", { type: "button", class: "quiet", hidden: true, onclick: () => use(null) }, "Remove");
  const hover = (isOver) => (event) => (event.preventDefault(), drop.element.classList.toggle("over", isOver));
  const ondrop = (event) => (hover(false)(event), event.dataTransfer.files[0] && use(event.dataTransfer.files[0]));
  const drop = {
    file: null,
    use,
    element: html("div", { class: "drop", ondragover: hover(true), ondragleave: hover(false), ondrop }, html("label", { for: id }, label), input, status, remove),
  };

  function use(file) {
    drop.file = file ?? null;
    input.value = ""; // so that the same file, saved again, can be chosen again
    status.textContent = file ? `${file.name} (${Math.ceil(file.size / 1000)} kB)` : hint;
    remove.hidden = !file;
    onChange(drop.file);
  }

  return drop;
}
