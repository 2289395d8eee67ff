// The plot of the equation of time.

const THIS_YEAR = new Date().getUTCFullYear();
const DAY_MS = 86_400_000;

const dayName = (day, parts = { day: "numeric", month: "long" }) =>
  new Date(Date.UTC(THIS_YEAR, 0, 1 + day)).toLocaleDateString("en-GB", { ...parts, timeZone: "UTC" });

function yearPlot() {
  const plot = chart(240);
  const caption = html("p", { class: "help" }, "The plot appears here once there is a key.");
  return {
    element: html("div", { class: "card", id: "year" }, plot.element, caption),
    rows: null,
    show(rows) {
      // The stored example is of a leap year, so that it serves in any.
      const isLeap = new Date(Date.UTC(THIS_YEAR, 1, 29)).getUTCMonth() === 1;
      this.rows = rows.filter((row) => isLeap || !row.date.endsWith("-02-29"));
    },
    mark(day) {
      const minutes = this.rows[day].equation_of_time_minutes;
      const side = minutes < 0 ? "behind" : "ahead of";
      caption.textContent = `Above the line a sundial is fast. On ${dayName(day)} it is ${Math.abs(minutes).toFixed(1)} minutes ${side} local mean time.`;
      plot.show("The equation of time through the year, in minutes", (width) => drawYear(width, this.rows, day));
    },
  };
}

function drawYear(width, rows, day) {
  const x = (at) => 62 + (at / rows.length) * (width - 70);
  const y = (minutes) => 116 - minutes * 6.2;
  const starts = rows.flatMap((row, at) => (row.date.endsWith("-01") ? [at] : []));
  return [
    [-15, -10, -5, 0, 5, 10, 15].map((minutes) => [
      line(minutes ? "grid" : "axis", x(0), y(minutes), x(rows.length), y(minutes)),
      words(minutes ? `${minutes > 0 ? "+" : "−"}${Math.abs(minutes)} min` : "0", 56, y(minutes) + 4, "end"),
    ]),
    starts.map((at) => [line("grid", x(at), y(17), x(at), y(-16)), words(dayName(at, { month: width > 520 ? "short" : "narrow" }), x(at + 15), 232)]),
    svg("polyline", { class: "curve", points: rows.map((row, at) => `${x(at)},${y(row.equation_of_time_minutes)}`).join(" ") }),
    svg("circle", { class: "marker", cx: x(day), cy: y(rows[day].equation_of_time_minutes), r: 4 }),
  ];
}
