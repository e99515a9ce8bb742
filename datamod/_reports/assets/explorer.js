// Choosing the part of a graph to draw: the overview, the surroundings of a box, or what a search finds.
"use strict";

(async () => {
  const WHOLE = 80; // a graph of up to this many boxes is drawn whole
  const PART = 40;
  const MOST = 320;
  const LINKS_A_BOX = 3;
  const LISTED = 40;
  // The roomiest first. The first that fits about as well as any is drawn.
  const STYLES = [
    [250, 26],
    [150, 26],
    [250, 10],
    [150, 10],
  ].flatMap(([textWidth, gap]) => [false, true].map((downwards) => ({ downwards, textWidth, gap })));

  const byId = (id) => document.getElementById(id);
  const graphs = await readData(byId("picture"));
  let graph, wording, totals, boxes;

  function open() {
    graph = graphs[byId("views").selectedIndex];
    ({ wording, totals } = graph);
    boxes = graph.boxes.map(([label, fill, caption, details, captioned]) => ({
      label,
      fill,
      caption,
      details,
      captioned,
      incoming: [],
      outgoing: [],
    }));
    graph.links.forEach(([tail, head, marked, sources], rank) => {
      const link = { tail: tail.map((at) => boxes[at]), head: head.map((at) => boxes[at]), marked, sources, rank };
      for (const box of link.tail) box.outgoing.push(link);
      for (const box of link.head) box.incoming.push(link);
    });
    const key = (mark) => (mark[0] === "#" ? { className: "fill", style: `background:${mark}` } : { className: mark });
    const keys = graph.legend.map(([mark, meaning]) => element("span", [element("i", [], key(mark)), meaning]));
    byId("legend").replaceChildren(...keys);
    byId("text").textContent = graph.text;
    Object.assign(byId("search"), { value: "", placeholder: `Search the ${wording.box}s` });
    return show(null);
  }

  const view = { picked: null, room: PART, scale: 1, arrangement: null };
  const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

  // Upstream and downstream in turns, nearest first, so that neither side crowds out the other.
  function surroundings(centre, room) {
    const chosen = new Set([centre]);
    function* outwards(side, end) {
      const reached = new Set([centre]);
      for (const box of reached) {
        for (const link of box[side]) {
          for (const next of link[end]) reached.add(next);
          yield [...link.tail, ...(end === "head" ? link.head.slice(0, PART / 4) : [])];
        }
      }
    }
    let sides = [outwards("incoming", "tail"), outwards("outgoing", "head")];
    while (sides.length) {
      sides = sides.filter((side) => {
        const fresh = side.next().value?.filter((box) => !chosen.has(box));
        if (!fresh || chosen.size + fresh.length > room) return false;
        fresh.forEach((box) => chosen.add(box));
        return true;
      });
    }
    return [...chosen];
  }

  function linksAmong(chosen) {
    const isShown = Set.prototype.has.bind(new Set(chosen));
    const touching = new Set(chosen.flatMap((box) => [...box.incoming, ...box.outgoing]));
    const isAtCentre = ({ tail, head }) => tail.includes(view.picked) || head.includes(view.picked);
    return [...touching]
      .filter(({ tail, head }) => tail.every(isShown) && (!head.length || head.some(isShown)))
      .sort((one, other) => isAtCentre(other) - isAtCentre(one) || one.rank - other.rank)
      .slice(0, LINKS_A_BOX * view.room);
  }

  const partFor = (room) => (view.picked ? surroundings(view.picked, room) : boxes.slice(0, room));

  async function show(picked, room = picked ? PART / 2 : graph.room || (boxes.length <= WHOLE ? WHOLE : PART)) {
    Object.assign(view, { picked, room });
    const chosen = partFor(room);
    const links = new Set(linksAmong(chosen));
    const hidden = (box) => [...new Set([...box.incoming, ...box.outgoing])].filter((link) => !links.has(link)).length;
    const isWhole = chosen.length === totals[0] && links.size === totals[1];
    const [allBoxes, allLinks] = [count(totals[0], wording.box), count(totals[1], wording.link)];
    const which = picked ? `those around the chosen ${wording.box}` : wording.first;
    const part = `Showing ${chosen.length} of ${allBoxes} and ${links.size} of ${allLinks}: ${which}.`;
    byId("status").textContent = isWhole
      ? `Showing all of ${allBoxes} and ${allLinks}. Click one of the ${wording.box}s for its details and surroundings.`
      : `${part} +n counts ${wording.link}s that are not drawn. Click or search for others.`;
    byId("more").disabled = room >= MOST || (!chosen.some(hidden) && partFor(2 * room).length === chosen.length);
    describe(picked);
    const frame = byId("frame");
    frame.parentElement.style.height = "";
    const fit = ({ size }) => Math.min((frame.offsetWidth - 4) / size[0], (frame.offsetHeight - 4) / size[1]);
    const styles = links.size > LINKS_A_BOX * PART ? STYLES.slice(-2) : STYLES;
    const tried = styles.map((style) => arrange(chosen, [...links], hidden, style));
    const enough = 0.95 * Math.min(1, Math.max(...tried.map(fit)));
    view.arrangement = tried.find((arrangement) => fit(arrangement) >= enough);
    await zoom(Math.min(1.1, Math.max(0.8, fit(view.arrangement)))); // what does not fit legibly is scrolled
    // The frame grows a little to hold a whole drawing, and shrinks to bring a text into view.
    const height = view.arrangement.size[1] * view.scale + 24;
    const isSnug = height > frame.offsetHeight ? height < 1.25 * frame.offsetHeight : graph.text && !picked;
    if (isSnug && frame.offsetHeight === frame.parentElement.clientHeight) {
      frame.parentElement.style.height = `${height}px`;
    }
    const {
      vertices: [first],
      upright,
    } = view.arrangement;
    const [x, y] = upright([first.x, first.y]);
    frame.scrollTo(x * view.scale - frame.clientWidth / 2, y * view.scale - frame.clientHeight / 2);
    if (fit(view.arrangement) < 0.78) byId("status").append(" The drawing scrolls.");
    byId("picture").dataset.drawn = "true";
  }

  function zoom(scale) {
    view.scale = Math.min(2, Math.max(0.25, scale));
    return draw(byId("drawing"), view.arrangement, view.picked, view.scale);
  }

  // Strings become text nodes, so that no label is ever read as markup.
  function element(tag, children, properties = {}) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const quiet = (text) => element("div", [text], { className: "quiet" });
  const anchor = (box) => element("a", [box.label], { href: "#", onclick: () => (show(box), false) });

  function list(title, items, render, most = LISTED) {
    const rows = items.slice(0, most).map((item) => element("li", render(item)));
    if (items.length > most)
      rows.push(element("li", [quiet(`and ${(items.length - most).toLocaleString("en")} more`)]));
    return items.length ? [element("h3", [title]), element("ul", rows)] : [];
  }

  function describe(box) {
    const joined = (others) => [
      ...others.slice(0, LISTED).flatMap((other, at) => [at ? " and " : "", anchor(other)]),
      others.length > LISTED ? ` and ${others.length - LISTED} more` : others.length ? "" : "nothing",
    ];
    const through = (end) => (link) => [...joined(link[end]), ...link.sources.map((source) => quiet(`by ${source}`))];
    const title =
      box && (box.captioned && box.details.length ? [element("h3", [box.caption])] : [element("h3", [box.label]), quiet(box.caption)]);
    byId("details").replaceChildren(
      ...(box
        ? [
            ...title,
            element(
              "ul",
              box.details.map((line) => element("li", [line])),
            ),
            ...list(wording.outgoing, box.outgoing, through("head")),
            ...list(wording.incoming, box.incoming, through("tail")),
          ]
        : list(
            graph.listed[0],
            graph.listed[1].map((at) => boxes[at]),
            (other) => [anchor(other)],
            MOST,
          )),
    );
  }

  function search() {
    const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    if (!words.length) return describe(view.picked);
    const found = boxes.filter((box) => {
      box.searched ??= [box.label, box.caption, ...box.details].join("\n").toLowerCase();
      return words.every((word) => box.searched.includes(word));
    });
    const phrase = words.join(" ");
    const place = (box) => box.searched.indexOf(phrase) + 1 || Number.MAX_SAFE_INTEGER;
    found.sort((one, other) => place(one) - place(other) || one.label.length - other.label.length);
    const results = list(`${count(found.length, wording.box)} found`, found, (box) => [anchor(box)]);
    byId("details").replaceChildren(...(found.length ? results : [element("h3", ["Nothing found"])]));
  }

  byId("search").oninput = search;
  byId("search").onkeydown = ({ key }) => key === "Enter" && byId("details").querySelector("a")?.click();
  byId("overview").onclick = () => show(null);
  byId("more").onclick = () => show(view.picked, 2 * view.room);
  byId("smaller").onclick = () => zoom(view.scale / 1.25);
  byId("larger").onclick = () => {
    byId("frame").parentElement.style.height = "";
    zoom(view.scale * 1.25);
  };
  byId("views").onchange = open;
  await open();
  byId("drawing").on("plotly_clickannotation", ({ index }) => show(view.arrangement.vertices[index].box));
})();
