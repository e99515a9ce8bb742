// Drawing some boxes and the links between them with plotly.
"use strict";

const TEXT_SIZE = 12;
const LINE_HEIGHT = 1.3 * TEXT_SIZE;
const MARGIN = 16;
const PLAIN = { color: "#9aa5b2", width: 1 };
const MARKED = { color: "#1f5fa8", width: 1.8 };

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${TEXT_SIZE}px ${FONT}`;
const widthOf = (text) => ruler.measureText(text).width;

// plotly reads tags and entities in its texts.
const inert = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

// The coarsest first: the sides of an axiom, its operands, whole labels, and words.
const BREAKS = [/(?<= )(?=[⊑≡] )/, /(?<= )(?=[⊓⊔∘] )/, /(?<=(?:^|[^'])\s)(?=[∃∀¬(]*')|(?<='\s)/, /(?<=[\s(,])(?=\S)/];

function pieces(text, width, level = 0) {
  if (level === BREAKS.length || widthOf(text.trimEnd()) <= 1.2 * width) return [text];
  return text.split(BREAKS[level]).flatMap((piece) => pieces(piece, width, level + 1));
}

function wrapped(text, width, mostLines) {
  const lines = [""];
  for (const word of pieces(text.slice(0, 2000), width)) {
    if (lines.at(-1) && widthOf(lines.at(-1) + word.trimEnd()) > width) lines.push("");
    for (const character of word.replace(/\s+/g, " ")) {
      if (character !== " " && widthOf(lines.at(-1) + character) > 1.25 * width) lines.push("");
      lines[lines.length - 1] += character;
    }
    if (lines.length > mostLines) return [...lines.slice(0, mostLines - 1), lines[mostLines - 1].trim() + "…"];
  }
  return lines.map((line) => line.trim());
}

const hint = (texts) =>
  texts
    .slice(0, 8)
    .flatMap((text) => wrapped(text, 420, 6))
    .map(inert)
    .join("<br>");

function vertexFor(box, hidden, textWidth) {
  const lines = wrapped(box.label, textWidth, 4);
  const small = [box.captioned && box.caption, hidden && `+${hidden.toLocaleString("en")}`]
    .filter(Boolean)
    .join("  ·  ");
  const width = Math.max(...lines.map(widthOf), 0.86 * widthOf(small)) + 12;
  const text = lines.map(inert);
  if (small) text.push(`<span style="font-size:85%;color:#46525f">${inert(small)}</span>`);
  return { box, text: text.join("<br>"), size: [width, text.length * LINE_HEIGHT + 6] };
}

// `hidden` gives the number of a box's links that are not drawn. A drawing that runs downwards is laid out on its
// side, and `upright` turns a point or a size back.
function arrange(boxes, links, hidden, { downwards, textWidth, gap }) {
  const upright = ([along, across]) => (downwards ? [across, along] : [along, across]);
  const vertexOf = new Map(boxes.map((box) => [box, vertexFor(box, hidden(box), textWidth)]));
  const vertices = [...vertexOf.values()];
  for (const vertex of vertices) [vertex.width, vertex.height] = upright(vertex.size);
  const arrows = [];
  for (const link of links) {
    const [tail, head] = [link.tail, link.head].map((end) => end.map((box) => vertexOf.get(box)).filter(Boolean));
    if (link.tail.length === 1 && link.head.length === 1 && tail[0] !== head[0]) {
      arrows.push({ from: tail[0], to: head[0], link, binding: link.marked });
    } else {
      const junction = { link, width: 6, height: 6 };
      vertices.push(junction);
      arrows.push(...tail.map((from) => ({ from, to: junction, link, binding: true })));
      arrows.push(...head.map((to) => ({ from: junction, to, link, binding: link.marked })));
    }
  }
  const { width, height } = layOut(vertices, arrows, gap);
  return { vertices, arrows, upright, downwards, size: upright([width + 2 * MARGIN, height + 2 * MARGIN]) };
}

// The points of an arrow: straight through the columns, so that it meets no box, and curved between them.
function course({ route }) {
  const way = Math.sign(route.at(-1).x - route[0].x);
  const drop = (vertex) => (way < 0 && vertex.box ? vertex.height / 4 : 0); // or it would hide the arrow that goes the other way
  const points = [[route[0].x + (way * route[0].width) / 2, route[0].y + drop(route[0])]];
  for (let step = 1; step < route.length; step++) {
    const [from, to] = [route[step - 1], route[step]];
    const [x0, x1] = [from.x + (way * from.columnWidth) / 2, to.x - way * (to.columnWidth / 2 + 6)];
    const [y0, y1] = [from.y + drop(from), to.y + drop(to)];
    for (let t = 0; t <= 1; t += 0.125) {
      const along = 1.5 * t * (1 - t) + t ** 3;
      points.push([x0 + (x1 - x0) * along, y0 + (y1 - y0) * t * t * (3 - 2 * t)]);
    }
  }
  const end = route.at(-1);
  points.push([end.x - way * (end.width / 2 + (end.box ? 4 : 0)), end.y + drop(end)]);
  return { points, way };
}

function linkTraces({ vertices, arrows, upright, downwards }, marked, scale) {
  const { color, width } = marked ? MARKED : PLAIN;
  const trace = (points, more) => ({
    type: "scatter",
    mode: "markers",
    hoverinfo: "skip",
    x: points.map((point) => upright(point)[0]),
    y: points.map((point) => upright(point)[1]),
    ...more,
  });
  const courses = arrows.filter(({ link }) => link.marked === marked).map((arrow) => ({ ...arrow, ...course(arrow) }));
  const pointed = courses.filter(({ to }) => to.box);
  const junctions = vertices.filter(({ link }) => link && link.marked === marked);
  const sourced = courses.filter(({ link }) => link.sources.length);
  const [forwards, backwards] = downwards ? ["down", "up"] : ["right", "left"];
  const symbol = pointed.map(({ way }) => `triangle-${way > 0 ? forwards : backwards}`);
  return [
    trace(
      courses.flatMap(({ points }) => [...points, [null, null]]),
      { mode: "lines", line: { color, width: width * scale } },
    ),
    trace(
      pointed.map(({ points }) => points.at(-1)),
      { marker: { color, symbol, size: 8 * scale } },
    ),
    trace(
      junctions.map(({ x, y }) => [x, y]),
      { marker: { color: marked ? color : "#5b6776", size: 8 * scale } },
    ),
    trace(
      sourced.map(({ points }) => points[points.length >> 1]),
      {
        hoverinfo: "text",
        text: sourced.map(({ link }) => hint(link.sources)),
        marker: { color, opacity: 0 },
      },
    ),
  ];
}

// The boxes are annotations, in the order of `arrangement.vertices`.
function draw(element, arrangement, picked, scale) {
  const {
    vertices,
    upright,
    size: [width, height],
  } = arrangement;
  const annotations = vertices
    .filter(({ box }) => box)
    .map(({ box, text, x, y, size }) => ({
      x: upright([x, y])[0],
      y: upright([x, y])[1],
      width: size[0] * scale,
      height: size[1] * scale,
      text,
      borderpad: 0,
      showarrow: false,
      xanchor: "center",
      yanchor: "middle",
      font: { size: TEXT_SIZE * scale },
      bgcolor: box.fill || "#ffffff",
      bordercolor: box === picked ? INK : "#8793a1",
      borderwidth: box === picked ? 2.5 : 1,
      captureevents: true,
      hovertext: hint(box.captioned && box.details.length ? box.details : [box.label]),
    }));
  const layout = {
    width: Math.max(width * scale, 10),
    height: Math.max(height * scale, 10),
    margin: { l: 0, r: 0, t: 0, b: 0 },
    xaxis: { visible: false, fixedrange: true, range: [-MARGIN, width - MARGIN] },
    yaxis: { visible: false, fixedrange: true, range: [height - MARGIN, -MARGIN] },
    font: { family: FONT, color: INK },
    hoverlabel: { bgcolor: "#ffffff", align: "left", font: { family: FONT, color: INK } },
    showlegend: false,
    hovermode: "closest",
    dragmode: false,
    annotations,
  };
  const traces = [false, true].flatMap((marked) => linkTraces(arrangement, marked, scale));
  return Plotly.react(element, traces, layout, { displayModeBar: false });
}
