// The dial designer. The design lives in the page's URL.

const FIRST_DESIGN = {
  latitude_deg: "48.14",
  local_longitude_deg: "11.58",
  timezone: "Europe/Berlin",
  dial_type: "vertical",
  facing_deg: "200",
  hours: "apparent",
  title: "Carpe diem",
};
const FLAT_ONLY = ["nodus_height_mm", "height_mm", "gnomon_thickness_mm"];

function designFields(form) {
  const fitted = (label) => ({ label, placeholder: "fitted" });
  const ticks = { apparent: "Sun time", zone: "Zone sun time", mean: "Clock (figure 8)", temporal: "Temporal", babylonian: "Since sunrise", italian: "Since sunset" };
  return [
    form.group("Place", {
      latitude_deg: "Latitude",
      local_longitude_deg: { label: "Longitude", placeholder: "optional" },
      timezone: { label: "Time zone", placeholder: "optional", wide: true },
    }),
    form.group("Plate", {
      dial_type: { label: "Kind", placeholder: "(horizontal)" },
      facing_deg: { label: "Facing", placeholder: "the equator" },
      tilt_deg: { label: "Tilt", placeholder: "45" },
      width_mm: fitted("Width"),
      height_mm: fitted("Height"),
    }),
    form.group("Gnomon", {
      nodus_height_mm: fitted("Nodus height"),
      gnomon_thickness_mm: { label: "Thickness", placeholder: "0" },
    }),
    form.group("Furniture", {
      hours: { label: "Hours", ticks, wide: true },
      step_minutes: { label: "A line every", placeholder: "60" },
      dates: { label: "Date lines", placeholder: "zodiac, 14 Feb" },
      title: { label: "Motto", placeholder: "none", wide: true },
    }),
  ];
}

/** Hide the fields that the kind of dial fixes, so that they are not sent. */
function suitToKind(form) {
  const kind = form.values.dial_type;
  const show = (name, isShown) => (form.fields.get(name).element.hidden = !isShown);
  show("facing_deg", kind === "vertical" || kind === "plane");
  show("tilt_deg", kind === "plane");
  for (const name of FLAT_ONLY) show(name, kind !== "analemmatic");
}

function feature(parametersOf) {
  const form = new Form(parametersOf("/v1/drawing"));
  const fields = designFields(form);
  const shared = Object.fromEntries(new URLSearchParams(location.search));
  form.values = shared.latitude_deg ? shared : FIRST_DESIGN;
  suitToKind(form);

  const year = yearPlot();
  const sun = sunControls(shared, year);
  const paper = html("div", { class: "paper" }, html("p", {}, "Your dial appears here once there is a key."));
  const warnings = html("div", { "aria-live": "polite" });
  const preview = html("div", { class: "card preview", id: "preview" }, paper, sun.element, downloads(form), warnings);

  async function update(ask) {
    const { title, ...design } = form.values;
    preview.ariaBusy = true;
    try {
      const drawing = await ask("/v1/drawing");
      const viewBox = (await drawing.blob.text()).match(/viewBox="([^"]+)"/)[1];
      const layout = (await ask("/v1/layout", design)).body.data;
      put(paper, drawingImage(drawing.blob), sun.overlay(viewBox, layout));
      put(warnings, notices(drawing.warnings));
      preview.classList.remove("stale");
      if (!year.rows) year.show((await ask("/v1/equation-of-time", { year: THIS_YEAR })).body.data.rows);
      sun.move();
    } finally {
      preview.ariaBusy = false;
    }
  }

  // Not at every step of a slider: browsers limit how often the address may change.
  const remember = debounced(() => {
    const query = new URLSearchParams({ ...form.values, ...sun.values() }).toString();
    if (!query.includes("oanor_live_")) history.replaceState(null, "", `?${query}`);
  });
  const controls = form.live(update, fields, html("p", { class: "help" }, "The page's address holds this design: copy it to share."));
  controls.addEventListener("input", () => {
    suitToKind(form);
    preview.classList.add("stale");
  });
  const designer = html("div", { class: "split", oninput: () => remember(150) }, controls, preview);
  return [section("Design a dial", designer), section(`The equation of time in ${THIS_YEAR}`, year.element)];
}

function downloads(form) {
  const papers = form.parameters.get("paper").schema.enum;
  const name = (each) => (each === "sheet" ? "PDF on one sheet" : `PDF tiled on ${each[0].toUpperCase()}${each.slice(1)}`);
  const paper = html("select", { "aria-label": "Paper for the PDF" }, papers.map((value) => html("option", { value }, name(value))));
  const error = html("p", { class: "error", role: "alert" });
  const download = async (format) => {
    try {
      const file = await call("/v1/drawing", { ...form.values, format, ...(format === "pdf" && { paper: paper.value }) });
      error.textContent = "";
      save(file.blob, file.filename);
    } catch (refusal) {
      error.textContent = refusal.message;
      if (form.fields.has(refusal.parameter)) form.complain(refusal);
    }
  };
  const button = (format) => html("button", { type: "button", onclick: () => download(format) }, `Download ${format.toUpperCase()}`);
  return [html("div", { class: "row" }, ["svg", "dxf", "pdf"].map(button), paper), error];
}
