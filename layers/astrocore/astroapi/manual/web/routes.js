// A form for each route, with its answer and code to copy.

const ROWS_SHOWN = 50;
const RAW_CHARS_SHOWN = 100_000;

function routeCard(path, operation) {
  const form = new Form(operation.parameters);
  const examples = operation["x-examples"];
  const isMain = ({ name, required }) => required || examples.some((example) => name in example);
  const grid = (parameters) => html("div", { class: "fields" }, parameters.map(({ name }) => form.field(name)));
  const others = operation.parameters.filter((parameter) => !isMain(parameter));
  const answer = html("div", { class: "answer", "aria-live": "polite" });
  const sample = operation.requestBody?.content["application/octet-stream"].example;
  const drop = sample && fileDrop("Choose a file", "or drop it here. Without one, a small sample is sent.");
  const code = snippets(path, form, !operation.responses[200].content["application/json"], sample && "table.csv");

  const fillIn = (example) => {
    form.values = example;
    form.complain();
    code.update();
  };
  const send = debounced(async (isLatest) => {
    answer.ariaBusy = true;
    try {
      put(answer, shownAnswer(await call(path, form.values, isLatest, drop && (drop.file ?? new Blob([sample])))));
      form.complain();
    } catch (refusal) {
      put(answer);
      form.complain(refusal)?.focus();
    }
    answer.ariaBusy = false;
  });
  const element = html(
    "form",
    { onsubmit: (event) => (event.preventDefault(), send(0)), oninput: code.update },
    drop?.element,
    grid(operation.parameters.filter(isMain)),
    others.length > 0 && html("details", {}, html("summary", {}, `More parameters (${others.length})`), grid(others)),
    html(
      "div",
      { class: "row" },
      html("button", {}, "Send"),
      examples.length > 1 &&
        examples.map((each, at) => html("button", { type: "button", class: "quiet", onclick: () => fillIn(each) }, `Example ${at + 1}`)),
    ),
    form.error,
  );
  fillIn(examples[0]);
  return html(
    "details",
    { class: "card route", "data-path": path, "data-method": sample ? "POST" : "GET" },
    html("summary", {}, html("code", {}, sample ? `POST ${path}` : path), " ", prose(operation.summary)),
    html("div", {}, operation.description.split("\n\n").slice(1).map((text) => html("p", { class: "lead" }, prose(text))), element, answer, code.element),
  );
}

function shownAnswer({ body, blob, filename, warnings }) {
  if (blob) {
    const size = `${Math.ceil(blob.size / 1000)} kB`;
    const picture = blob.type.startsWith("image/svg") && html("div", { class: "paper" }, drawingImage(blob));
    const button = html("button", { type: "button", onclick: () => save(blob, filename) }, `Save ${filename} (${size})`);
    return [notices(warnings), picture, html("div", { class: "row" }, button)];
  }
  const { inputs, note, ...fields } = body.data;
  const raw = JSON.stringify(body, null, 2);
  const cut = raw.length > RAW_CHARS_SHOWN ? `${raw.slice(0, RAW_CHARS_SHOWN)}\n… (cut short: use the code below for all of it)` : raw;
  return [
    html("h3", {}, body.message),
    notices(warnings),
    readable(fields),
    note && html("p", { class: "help" }, note),
    inputs && html("details", {}, html("summary", {}, "Understood as"), readable(inputs)),
    html("details", {}, html("summary", {}, "Raw JSON"), html("pre", { tabindex: 0 }, cut)),
  ];
}

/** As an image, in which no script could run. */
function drawingImage(blob, alt = "The drawing that the API sent") {
  const src = URL.createObjectURL(blob);
  return html("img", { src, alt, onload: () => URL.revokeObjectURL(src) });
}

function readable(value) {
  const isNested = (each) => each !== null && typeof each === "object";
  const title = (name) => name.replaceAll("_", " ");
  if (!isNested(value)) return value === null ? "none" : String(value);
  if (!Array.isArray(value)) {
    return html("dl", {}, Object.entries(value).map(([name, each]) => [html("dt", {}, title(name)), html("dd", {}, readable(each))]));
  }
  if (!value.some(isNested)) return value.join(", ") || "none";
  const cell = (each) => html("td", {}, Array.isArray(each?.[0]) ? `${each.flat().length} points` : readable(each));
  const table = html(
    "table",
    {},
    html("tr", {}, Object.keys(value[0]).map((name) => html("th", {}, title(name)))),
    value.slice(0, ROWS_SHOWN).map((row) => html("tr", {}, Object.values(row).map(cell))),
  );
  return html("div", { class: "scroll", tabindex: 0 }, table, value.length > ROWS_SHOWN && `… and ${value.length - ROWS_SHOWN} more rows`);
}

// The URL is percent-encoded, so it holds no quote that could end a string. The key comes from the environment.
const LANGUAGES = {
  curl: (url, file, sent) =>
    `curl -H "${api.header}: $ASTROCORE_KEY"${sent ? ` --data-binary @${sent}` : ""}${file ? ` -o ${file}` : ""} \\\n  '${url}'`,
  Python: (url, file, sent) =>
    `import ${[!file && "json", "os", (file || sent) && "pathlib"].filter(Boolean).join(", ")}, urllib.request\n\n` +
    `request = urllib.request.Request(\n    "${url}",\n` +
    (sent ? `    data=pathlib.Path("${sent}").read_bytes(),\n` : "") +
    `    headers={"${api.header}": os.environ["ASTROCORE_KEY"], "Accept": "*/*"},\n)\nwith urllib.request.urlopen(request) as reply:\n` +
    (file ? `    pathlib.Path("${file}").write_bytes(reply.read())` : `    print(json.load(reply)["data"])`),
  JavaScript: (url, file, sent) =>
    (file || sent ? `import { ${[sent && "readFile", file && "writeFile"].filter(Boolean).join(", ")} } from "node:fs/promises";\n\n` : "") +
    `const reply = await fetch(\n  "${url}",\n  { ${sent ? `method: "POST", body: await readFile("${sent}"), ` : ""}` +
    `headers: { "${api.header}": process.env.ASTROCORE_KEY } },\n);\n` +
    `if (!reply.ok) throw new Error((await reply.json()).message);\n` +
    (file ? `await writeFile("${file}", reply.body);` : `console.log((await reply.json()).data);`),
};

function snippets(path, form, isAlwaysFile, sentName) {
  let language = "curl";
  const text = html("pre", { tabindex: 0 });
  const copy = html("button", { type: "button", class: "quiet", onclick: copyText }, "Copy");
  const tabs = Object.keys(LANGUAGES).map((name) =>
    html("button", { type: "button", class: "quiet", onclick: () => ((language = name), update()) }, name),
  );

  function update() {
    const format = form.values.format ?? (isAlwaysFile ? form.parameters.get("format").schema.default : "json");
    text.textContent = LANGUAGES[language](urlOf(path, form.values), format !== "json" && `${path.split("/").pop()}.${format}`, sentName);
    for (const tab of tabs) tab.ariaPressed = tab.textContent === language;
    copy.textContent = "Copy";
  }

  async function copyText() {
    try {
      await navigator.clipboard.writeText(text.textContent);
      copy.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(text);
      copy.textContent = "Selected: copy it with your keyboard";
    }
  }

  return { update, element: html("div", { class: "snippets" }, html("h3", {}, "In your code"), html("div", { class: "row" }, tabs, copy), text) };
}
