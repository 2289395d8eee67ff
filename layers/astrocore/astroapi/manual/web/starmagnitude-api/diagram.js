// The colour–magnitude diagram: bright at the top, blue at the left.

const STAR_TINTS = 6;
const MOST_NAMED_DOTS = 3000;

function drawDiagram(width, height, stars, columns) {
  const [left, right, top, bottom] = [46, width - 10, 10, height - 42];
  const across = diagramAxis(stars.map((star) => star.colour), left, right, width > 500 ? 8 : 4);
  const down = diagramAxis(stars.map((star) => star.absolute_magnitude), top, bottom, 8);
  const radius = Math.min(Math.max(70 / Math.sqrt(stars.length), 1.1), 4);
  const dot = ({ id, row, colour, absolute_magnitude: magnitude }) => {
    const tint = Math.min(Math.max(Math.floor((colour + 0.15) / 0.33), 0), STAR_TINTS - 1);
    const title = stars.length <= MOST_NAMED_DOTS && svg("title", {}, `${id ?? `Row ${row}`}: ${magnitude.toFixed(2)} at colour ${colour.toFixed(2)}`);
    return svg("circle", { class: `star tint${tint}`, cx: across.at(colour), cy: down.at(magnitude), r: radius }, title);
  };
  const sideways = words(`Absolute magnitude, from ${columns.magnitude}`, -(top + bottom) / 2, 12, "middle", "strong");
  sideways.setAttribute("transform", "rotate(-90)");
  return [
    across.ticks.map((tick) => [line("grid", across.at(tick), top, across.at(tick), bottom), words(across.written(tick), across.at(tick), bottom + 16)]),
    down.ticks.map((tick) => [line("grid", left, down.at(tick), right, down.at(tick)), words(down.written(tick), left - 6, down.at(tick) + 4, "end")]),
    line("axis", left, top, left, bottom),
    line("axis", left, bottom, right, bottom),
    words(`Colour, ${columns.colour}`, (left + right) / 2, height - 6, "middle", "strong"),
    sideways,
    svg("g", {}, stars.map(dot)),
  ];
}

/** A scale that holds every value, with round ticks. */
function diagramAxis(values, from, to, count) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max((most - least) * 0.05, 0.1);
  const [low, high] = [least - margin, most + margin];
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (power * factor) <= count * 1.3);
  const first = Math.ceil(low / step);
  return {
    at: (value) => from + ((value - low) / (high - low)) * (to - from),
    ticks: Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step),
    written: (tick) => String(Number(tick.toFixed(4))).replace("-", "−"),
  };
}
