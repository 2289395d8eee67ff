// Stored answers, so that the page shows its work before it has a key. `STORED` comes with the page.

/** Like `call`. An example has its own date, and answers only the values that a form starts with. */
async function storedAnswer(path, values = {}) {
  const essence = ({ date, year, ...rest }) => JSON.stringify(Object.entries(rest).sort()).replaceAll(" ", "");
  const found = STORED.find((each) => each.path === path && essence(each.values) === essence(values));
  if (!found) throw new Refusal("");
  return found.text ? { ...found, blob: new Blob([found.text], { type: found.type }) } : found;
}

/** Say of the section around `element` that it shows an example, or with no words that it no longer does. */
function markExample(element, words) {
  const around = element.closest("section");
  around.querySelector(".example")?.remove();
  if (words) around.querySelector("h2").after(html("p", { class: "notice example" }, html("b", {}, "Example. "), words));
}
