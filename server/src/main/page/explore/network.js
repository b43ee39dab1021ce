// The network of the selection's top terms. Choosing a term or a link shows its documents, and leaves the picture still.

import { currentState, linkWith } from "../common/address.js";
import { get, getFile, messageOf } from "../common/api.js";
import { save } from "../common/csv.js";
import { find, nothing, say, show, svg } from "../common/dom.js";
import { counted, percent } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { layOut } from "./layout.js";

const HEIGHT = 480;
const MOST_NODES = 50;
const PIXELS_PER_NODE = 13;
const LINKS_PER_NODE = 1.5;
const LABEL_CHARACTERS = 22;

/** The style sheet has this many colours for communities. Smaller communities, and lone terms, are grey. */
const COLOURS = 8;

const panel = new Panel("network");
const ruler = document.createElement("canvas").getContext("2d");

/** @type {Params} */
let asked = {};

/** @type {Network | undefined} */
let shown;

/** Where the nodes stand, for as long as the URL selects the same documents and the width stays. */
let standing = { key: "", places: new Map(), colours: new Map() };

/**
 * @param {import("../shell/selection.js").Selected} selected
 * @param {{ by: string, field: string | undefined }} ranking
 * @param {AbortSignal} signal
 */
export function showNetwork(selected, ranking, signal) {
  const k = Math.max(10, Math.min(MOST_NODES, Math.floor(panel.root.clientWidth / PIXELS_PER_NODE)));
  asked = { ...selected, ...ranking, k, max_links: Math.round(k * LINKS_PER_NODE) };
  return panel.load(async () => {
    shown = await get("network", asked, signal);
    draw();
  });
}

function draw() {
  const width = panel.root.clientWidth;
  if (!shown || width === 0) return;
  const { nodes, links } = shown;
  if (nodes.length === 0) return show(panel.body, nothing("No terms to show."));
  const { q, window, from, to, by, field, term: focusA, with: focusB } = currentState();
  const key = JSON.stringify([width, q, window, from, to, by, field]);
  if (key !== standing.key) standing = { key, places: new Map(), colours: new Map() };
  const most = Math.max(...nodes.map(({ count }) => count));
  const boxes = nodes.map((node) => ({ ...node, ...measure(node, most) }));
  standing.places = layOut(boxes, links, { width, height: HEIGHT }, standing.places);
  standing.colours = colour(nodes, standing.colours);
  const { places, colours } = standing;

  const strongest = links[0]?.jaccard ?? 1;
  const near = new Set(
    links.filter(({ a, b }) => !focusB && (a === focusA || b === focusA)).flatMap(({ a, b }) => [a, b]),
  );
  const lines = links.map(({ a, b, count, jaccard }) => {
    const [start, end] = [places.get(a), places.get(b)];
    if (!start || !end) return null;
    const ends = { x1: start.x, y1: start.y, x2: end.x, y2: end.y };
    const isChosen = focusB ? a === focusA && b === focusB : a === focusA || b === focusA;
    return svg(
      "a",
      {
        class: `link hue-${colours.get(a) === colours.get(b) ? colours.get(a) : "none"}`,
        href: linkWith({ term: a, with: b }),
        // The keyboard reaches the links of the chosen term: all of them would be too many stops.
        tabindex: a === focusA || b === focusA ? 0 : -1,
        "aria-current": isChosen && "true",
        "data-key": JSON.stringify([a, b]),
      },
      svg("title", {}, `${a} + ${b}: ${counted(count, "document")}, ${percent(jaccard)} of those with either`),
      svg("line", { ...ends, class: "reach" }),
      svg("line", { ...ends, "stroke-width": 0.8 + (3.2 * jaccard) / strongest }),
    );
  });
  const circles = boxes.map(({ term, count, radius, label, fontSize }) => {
    const place = places.get(term);
    if (!place) return null;
    const isChosen = term === focusA || term === focusB;
    return svg(
      "a",
      {
        class: `node hue-${colours.get(term)}${places.has(focusA) && !isChosen && !near.has(term) ? " far" : ""}`,
        href: linkWith({ term: isChosen && !focusB ? null : term, with: null }),
        transform: `translate(${place.x.toFixed(1)} ${place.y.toFixed(1)})`,
        "aria-current": isChosen && "true",
        "data-key": term,
      },
      svg("title", {}, `${term}: ${counted(count, "document")}`),
      svg("circle", { r: radius }),
      svg("text", { "font-size": fontSize }, label),
    );
  });
  const picture = {
    viewBox: `0 0 ${width} ${HEIGHT}`,
    height: HEIGHT,
    role: "group",
    "aria-label": "Network of terms",
  };
  show(panel.body, svg("svg", picture, ...lines, ...circles));
}

/**
 * A circle's area shows the count. The sizes go in steps, so that a few more documents push no neighbour aside.
 * @param {NetworkNode} node
 * @param {number} most
 */
function measure({ term, count }, most) {
  const size = Math.ceil(10 * Math.sqrt(count / most)) / 10;
  const radius = 5 + 21 * size;
  const fontSize = Math.round(11 + 4 * size);
  const characters = [...(currentState().field ? term.slice(term.indexOf(":") + 1) : term)];
  const label =
    characters.length > LABEL_CHARACTERS
      ? `${characters.slice(0, LABEL_CHARACTERS - 1).join("")}…`
      : characters.join("");
  if (ruler) ruler.font = `600 ${fontSize}px ${getComputedStyle(document.body).fontFamily}`;
  const labelWidth = ruler?.measureText(label).width ?? label.length * fontSize;
  return {
    radius,
    fontSize,
    label,
    width: Math.max(labelWidth, 2 * radius) + 6,
    height: Math.max(1.5 * fontSize, 2 * radius) + 4,
  };
}

/**
 * Colours the largest communities. On a refresh each keeps the colour that one of its terms had, if that is free.
 * @param {NetworkNode[]} nodes
 * @param {Map<string, number | string>} previous
 */
function colour(nodes, previous) {
  const free = new Set(Array.from({ length: COLOURS }, (_, hue) => hue));
  const groups = [...Map.groupBy(nodes, ({ group }) => group).values()].sort((a, b) => b.length - a.length);
  return new Map(
    groups.flatMap((members) => {
      const hue = [...members.map(({ term }) => Number(previous.get(term))), ...free].find((option) =>
        free.has(option),
      );
      const isColoured = members.length > 1 && hue !== undefined && free.delete(hue);
      return members.map(({ term }) => [term, isColoured ? hue : "none"]);
    }),
  );
}

let drawnWidth = 0;
new ResizeObserver(() => {
  if (panel.root.clientWidth !== drawnWidth && standing.key) requestAnimationFrame(draw);
  drawnWidth = panel.root.clientWidth;
}).observe(panel.root);

panel.offerCsv(() => shown?.links ?? []);

find("#graphml").addEventListener("click", async () => {
  try {
    save("network.graphml", await getFile("network", { ...asked, format: "graphml" }));
  } catch (failure) {
    say(panel.error, `Nothing was downloaded: ${messageOf(failure)}`);
  }
});
