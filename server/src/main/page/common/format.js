// Numbers and times in words. Times are shown in the chosen zone, and sent as instants.

import { instantOf, wallClock, zone } from "./zone.js";

/** @type {Record<string, [millis: number, name: string]>} */
const UNITS = {
  ms: [1, "millisecond"],
  s: [1000, "second"],
  m: [60_000, "minute"],
  h: [3_600_000, "hour"],
  d: [86_400_000, "day"],
  w: [604_800_000, "week"],
};

const WHOLE = new Intl.NumberFormat("en");
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });
const ROUNDED = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });
const DAY = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", dateStyle: "medium" });

export const whole = WHOLE.format;
export const compact = COMPACT.format;
export const rounded = ROUNDED.format;
export const percent = PERCENT.format;

/** @param {number} ratio */
export function times(ratio) {
  return `${ratio < 10 ? ratio.toFixed(1) : whole(Math.round(ratio))}×`;
}

/**
 * @param {number} count
 * @param {string} one
 */
export function counted(count, one, many = `${one}s`) {
  return `${whole(count)} ${count === 1 ? one : many}`;
}

/** @param {number} expected the documents that the past predicted */
export function expectation(expected) {
  return `${expected < 1 ? "fewer than 1" : whole(Math.round(expected))} expected`;
}

/** @param {number} time */
export function iso(time) {
  return new Date(time).toISOString().replace(".000Z", "Z");
}

/** @param {Span} span as the API's parameters */
export function bounds({ from, to }) {
  return { from: from === undefined ? null : iso(from), to: to === undefined ? null : iso(to) };
}

/** @param {number | string} time shown without the parts that are zero */
export function moment(time) {
  const date = wallClock(time);
  const clock = date.toISOString().slice(-13, -5).replace(/:00$/, "");
  return clock === "00:00" ? DAY.format(date) : `${DAY.format(date)}, ${clock}`;
}

/**
 * @param {number | string} from
 * @param {number | string} to
 */
export function period(from, to) {
  const [start, end] = [new Date(from).getTime(), new Date(to).getTime()];
  const grain = parseLength(end - start > parseLength("1h") ? "1m" : "1s");
  return `${moment(Math.floor(start / grain) * grain)} – ${moment(Math.floor(end / grain) * grain)} ${zone()}`;
}

/**
 * The days from one time through another, as briefly as they can be named. Within one day, the hours too.
 * @param {number | string} first
 * @param {number | string} last
 */
export function days(first, last) {
  const [start, end] = [wallClock(first), wallClock(last)];
  if (DAY.format(start) !== DAY.format(end)) return DAY.formatRange(start, end);
  const clocks = new Set([start, end].map((date) => date.toISOString().slice(-13, -8)));
  const hours = [...clocks].join("–");
  return hours === "00:00" || hours === "00:00–23:59" ? DAY.format(start) : `${DAY.format(start)}, ${hours}`;
}

/**
 * @param {number} time on an axis
 * @param {number} spacing of the axis's ticks
 */
export function tickLabel(time, spacing) {
  const [date = "", clock] = moment(time).split(", ");
  const [day, month, year = ""] = date.split(" ");
  if (spacing >= parseLength("365d")) return year;
  return spacing >= parseLength("28d") ? `${month} ${year}` : (clock ?? `${day} ${month}`);
}

/** @param {number} time as the value of a datetime-local input, rounded up to the second */
export function toInput(time) {
  return iso(wallClock(Math.ceil(time / 1000) * 1000).getTime()).slice(0, -1);
}

/** @param {string} value of a datetime-local input */
export function fromInput(value) {
  return instantOf(value);
}

/** @param {string} text an instant or a date */
export function parseTime(text) {
  const time = Date.parse(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
  if (Number.isNaN(time)) throw new RangeError(`“${text}” is not a time such as 2026-03-14T09:00:00Z.`);
  return time;
}

/** @param {string} text such as 90s or 7d */
export function parseLength(text) {
  const [, amount, unit = ""] = /^([1-9]\d{0,5})(ms|[smhdw])$/.exec(text) ?? [];
  const millis = UNITS[unit]?.[0];
  if (!millis) throw new RangeError(`“${text}” is not a length such as 15m, 24h, 7d or 4w.`);
  return Number(amount) * millis;
}

/** @param {string} step of a trend: "1d" becomes "day", and "3h" "3 hours" */
export function stepName(step) {
  const [, amount, unit = ""] = /^(\d+)(\D+)$/.exec(step) ?? [];
  const name = UNITS[unit]?.[1] ?? (unit === "mo" ? "month" : "year");
  return amount === "1" ? name : `${amount} ${name}s`;
}
