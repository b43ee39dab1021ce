// Places a network's nodes: D3's forces find the shape, and then each label takes the nearest free spot.

import "../vendor/d3.js";

const TICKS = 300;
const ROW_GAP = 6;

/** The pixels between two tries in the search for a free spot. */
const STRIDE = 5;

/** Successive turns by this angle cover a disc evenly. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ width: number, height: number }} Size */

/** A node with the size of its circle and label together. @typedef {Size & { term: string, group: number }} Box */

/**
 * The same input always gives the same places, and no two boxes overlap. One that finds no room is left out.
 * @param {Box[]} boxes most important first
 * @param {Link[]} links
 * @param {Size} area
 * @param {Map<string, Point>} previous where nodes stood, and are to stay as far as they can
 * @returns {Map<string, Point>} the centres
 */
export function layOut(boxes, links, area, previous) {
  const staying = boxes.filter(({ term }) => previous.has(term));
  const arriving = boxes.filter(({ term }) => !previous.has(term));
  const wanted = staying.length > 0 ? besideNeighbours(arriving, links, area, previous) : arrange(boxes, links, area);
  /** @type {(Box & Point)[]} */
  const placed = [];
  for (const box of [...staying, ...arriving]) {
    const goal = previous.get(box.term) ?? wanted.get(box.term);
    const spot = goal && freeSpot(box, goal, placed, area);
    if (spot) placed.push({ ...box, ...spot });
  }
  return new Map(placed.map(({ term, x, y }) => [term, { x, y }]));
}

/**
 * Terms without a link line up along the bottom, since the forces would let them crowd out the rest.
 * @param {Box[]} boxes
 * @param {Link[]} links
 * @param {Size} area
 */
function arrange(boxes, links, area) {
  const linked = new Set(links.flatMap(({ a, b }) => [a, b]));
  const lone = boxes.filter(({ term }) => !linked.has(term));
  const rowHeight = Math.max(0, ...lone.map(({ height }) => height));
  /** @type {Box[][]} */
  const rows = [];
  for (const box of lone) {
    const row = rows.at(-1);
    if (row && widthOf([...row, box]) <= area.width) row.push(box);
    else rows.push([box]);
  }
  const height = Math.max(0, area.height - rows.length * rowHeight);
  const places = simulate(
    boxes.filter(({ term }) => linked.has(term)),
    links,
    { width: area.width, height: height || area.height },
  );
  for (const [i, row] of rows.entries()) {
    for (const [j, box] of row.entries()) {
      const x = (area.width - widthOf(row)) / 2 + widthOf(row.slice(0, j)) + (box.width + ROW_GAP) / 2;
      places.set(box.term, { x, y: height + (i + 0.5) * rowHeight });
    }
  }
  return places;
}

/** @param {Box[]} row */
function widthOf(row) {
  return row.reduce((sum, { width }) => sum + width + ROW_GAP, 0);
}

/**
 * @param {Box[]} boxes
 * @param {Link[]} links
 * @param {Size} area
 */
function simulate(boxes, links, area) {
  // Communities start apart, on a ring, which spares the forces from untangling them.
  const ordered = boxes.toSorted((a, b) => a.group - b.group);
  const nodes = ordered.map((box, i) => {
    const angle = (2 * Math.PI * i) / ordered.length;
    return { ...box, x: 200 * Math.cos(angle), y: 200 * Math.sin(angle) };
  });
  const groups = new Map(boxes.map(({ term, group }) => [term, group]));
  const springs = links.map(({ a, b }) => ({ source: a, target: b, inside: groups.get(a) === groups.get(b) }));
  /** @type {import("d3-force").ForceLink<(typeof nodes)[number], (typeof springs)[number]>} */
  const pull = d3.forceLink(springs);
  pull
    .id(({ term }) => term)
    .distance(({ inside }) => (inside ? 50 : 110))
    .strength(({ inside }) => (inside ? 0.35 : 0.06));
  /** @type {import("d3-force").ForceCollide<(typeof nodes)[number]>} */
  const collide = d3.forceCollide(({ width, height }) => (width + height) / 4 + 5);
  d3.forceSimulation(nodes)
    .force("link", pull)
    .force("charge", d3.forceManyBody().strength(-190))
    .force("collide", collide)
    .force("x", d3.forceX().strength(0.09))
    .force("y", d3.forceY().strength((0.09 * area.width) / area.height))
    .stop()
    .tick(TICKS);
  const x = stretch(
    nodes.map((node) => node.x),
    area.width,
  );
  const y = stretch(
    nodes.map((node) => node.y),
    area.height,
  );
  return new Map(nodes.map((node) => [node.term, { x: x(node.x), y: y(node.y) }]));
}

/**
 * Centres coordinates in a length and scales them to fill it, though a few nodes are not pulled far apart.
 * @param {number[]} values
 * @param {number} length
 */
function stretch(values, length) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const scale = Math.min(2, (0.88 * length) / (most - least || 1));
  return (/** @type {number} */ value) => length / 2 + (value - (least + most) / 2) * scale;
}

/**
 * A new node heads for the standing one to which it has its strongest link.
 * @param {Box[]} arriving
 * @param {Link[]} links strongest first
 * @param {Size} area
 * @param {Map<string, Point>} standing
 */
function besideNeighbours(arriving, links, area, standing) {
  const corner = { x: area.width, y: area.height };
  return new Map(
    arriving.map(({ term }) => {
      const neighbours = links.flatMap(({ a, b }) => (a === term ? [b] : b === term ? [a] : []));
      return [term, neighbours.map((other) => standing.get(other)).find(Boolean) ?? corner];
    }),
  );
}

/**
 * Searches outwards along a spiral.
 * @param {Size} box
 * @param {Point} goal
 * @param {(Size & Point)[]} placed
 * @param {Size} area
 */
function freeSpot({ width, height }, goal, placed, area) {
  const reach = Math.hypot(area.width, area.height);
  for (let i = 0; STRIDE * Math.sqrt(i) < reach; i++) {
    const x = goal.x + STRIDE * Math.sqrt(i) * Math.cos(i * GOLDEN_ANGLE);
    const y = goal.y + STRIDE * Math.sqrt(i) * Math.sin(i * GOLDEN_ANGLE);
    if (x < width / 2 || x > area.width - width / 2 || y < height / 2 || y > area.height - height / 2) continue;
    const overlaps = placed.some(
      (other) => 2 * Math.abs(other.x - x) < other.width + width && 2 * Math.abs(other.y - y) < other.height + height,
    );
    if (!overlaps) return { x, y };
  }
  return undefined;
}
