// The stories' leading terms as flags above the timeline.
// The strongest choose their places first, so a weak one may show only its number.

import { find, h, show } from "../common/dom.js";
import { days } from "../common/format.js";
import { storyLink } from "./cards.js";

const TERMS = 3;
const LANES = 4;
const LANE_HEIGHT = 24;
const NUMBER_WIDTH = 20;
const GAP = 6;

const container = find("#flags");

/** @type {{ story: Story, flag: HTMLElement, span: HTMLElement }[]} */
let flags = [];

/** @param {Story[]} stories strongest first */
export function setFlags(stories) {
  flags = stories.map((story, i) => {
    const title = `${story.title} (${days(story.first, story.last)})`;
    const flag = h(
      "a",
      {
        class: "flag",
        href: storyLink(story),
        title,
        "aria-label": `${i + 1} ${story.terms.slice(0, TERMS).join(" · ")}: ${title}`,
        "data-key": story.id,
      },
      h("span", { class: "rank" }, String(i + 1)),
      h("bdi", {}, story.terms.slice(0, TERMS).join(" · ")),
    );
    return { story, flag, span: h("div", { class: "flag-span" }) };
  });
  show(container, ...flags.flatMap(({ flag, span }) => [flag, span]));
}

/** @param {import("../common/chart.js").Chart} chart */
export function placeFlags(chart) {
  /** The pixels that are taken in each lane. @type {[left: number, right: number][][]} */
  const lanes = Array.from({ length: LANES }, () => []);
  /**
   * @param {number} lane
   * @param {number} left
   * @param {number} right
   */
  const isFree = (lane, left, right) =>
    left >= 0 &&
    right <= chart.plot.width &&
    lanes[lane]?.every(([from, to]) => right + GAP <= from || to + GAP <= left);
  for (const { story, flag, span } of flags) {
    const x = chart.positionOf(Date.parse(story.first));
    flag.hidden = false;
    flag.className = "flag";
    const width = flag.offsetWidth;
    const forms = [
      { name: "flag", left: x - NUMBER_WIDTH / 2, width },
      { name: "flag leftward", left: x + NUMBER_WIDTH / 2 - width, width },
      { name: "flag bare", left: x - NUMBER_WIDTH / 2, width: NUMBER_WIDTH },
    ];
    const places = forms.flatMap((form) => lanes.map((_, lane) => ({ ...form, lane })));
    const place = places.find(({ lane, left, width }) => isFree(lane, left, left + width));
    flag.hidden = !place;
    span.hidden = !place;
    if (!place) continue;
    lanes[place.lane]?.push([place.left, place.left + place.width]);
    flag.className = place.name;
    const top = `${place.lane * LANE_HEIGHT}px`;
    Object.assign(flag.style, { left: `${place.left}px`, top });
    Object.assign(span.style, { left: `${x}px`, top, width: `${chart.positionOf(Date.parse(story.last)) - x}px` });
  }
  container.style.height = `${lanes.filter((lane) => lane.length > 0).length * LANE_HEIGHT}px`;
}
