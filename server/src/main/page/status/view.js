// Status: how fast documents are indexed, where the shards are, and what has gone wrong.

import { Chart } from "../common/chart.js";
import { find, h, nothing, show, table } from "../common/dom.js";
import { moment, rounded, whole } from "../common/format.js";
import { zone } from "../common/zone.js";

const RATE_SPAN_MILLIS = 5 * 60_000;

/** The rate is drawn in bars of this length, whenever the readings happen to come. */
const BAR_MILLIS = 4000;

const chart = new Chart(find("#rate"), { height: 150 });

/** @type {{ from: number, to: number, rate: number }[]} */
let readings = [];

/** @type {{ time: number, shards: Shard[] } | undefined} */
let previous;
let drawn = "";

/** @param {Status} status called for every reading, whichever view is shown */
export function showStatus(status) {
  const rate = measureRate(status.shards);
  const { documents, lag, shards, rejected, missing_shards: missing = [] } = status;
  const figures = {
    Documents: whole(documents),
    "Indexed a second": rate === undefined ? "…" : rounded(rate),
    "Waiting to be indexed": whole(lag),
    "Shards ready": `${shards.length} of ${shards.length + missing.length}`,
    Instances: whole(new Set(shards.flatMap((shard) => [shard.instance, ...shard.standbys])).size),
    "Rejected records": whole(rejected.count),
  };
  show(
    find("#figures"),
    ...Object.entries(figures).map(([name, value]) =>
      h("div", { class: "card" }, h("dt", {}, name), h("dd", {}, value)),
    ),
  );
  showShards(shards, missing);
  // Left alone while they stay the same, so that a reason can be selected and copied.
  const problems = JSON.stringify([rejected, status.alerting, status.source, zone()]);
  if (problems !== drawn) showProblems(status);
  drawn = problems;
}

/** @param {Shard[]} shards */
function measureRate(shards) {
  const time = Date.now();
  if (previous && time > previous.time) {
    const before = new Map(previous.shards.map(({ shard, offset }) => [shard, offset]));
    const records = shards.reduce(
      (sum, { shard, offset }) => sum + Math.max(0, offset - (before.get(shard) ?? offset)),
      0,
    );
    readings.push({ from: previous.time, to: time, rate: (1000 * records) / (time - previous.time) });
  }
  previous = { time, shards };
  readings = readings.filter(({ to }) => to > time - RATE_SPAN_MILLIS);
  const bars = [];
  for (let from = Math.ceil((time - RATE_SPAN_MILLIS) / BAR_MILLIS) * BAR_MILLIS; from < time; from += BAR_MILLIS) {
    const value = meanRate(from, from + BAR_MILLIS);
    const label = `${moment(from)}: ${value === undefined ? "not measured" : `${rounded(value)} a second`}`;
    bars.push({ from, to: from + BAR_MILLIS, value: value ?? 0, label });
  }
  chart.draw(bars);
  return meanRate(time - BAR_MILLIS, time);
}

/**
 * @param {number} from
 * @param {number} to
 */
function meanRate(from, to) {
  let records = 0;
  let measured = 0;
  for (const reading of readings) {
    const overlap = Math.max(0, Math.min(to, reading.to) - Math.max(from, reading.from));
    records += overlap * reading.rate;
    measured += overlap;
  }
  return measured > 0 ? records / measured : undefined;
}

/**
 * @param {Shard[]} shards
 * @param {number[]} missing
 */
function showShards(shards, missing) {
  const rows = shards.map((shard) => [
    String(shard.shard),
    shard.rebuilding ? "rebuilding" : "ready",
    shard.instance,
    shard.standbys.join(", ") || "none",
    shard.documents,
    shard.lag,
    shard.segments,
    shard.deleted_documents,
  ]);
  const headings = ["Shard", "State", "Instance", "Standbys", "Documents", "Lag", "Segments", "Awaiting purge"];
  show(find("#shards"), table(headings, [...rows, ...missing.map((shard) => [String(shard), "unavailable"])]));
}

/** @param {Status} status */
function showProblems({ rejected, alerting, source }) {
  const reasons = rejected.latest.map(({ time, source, reason }) => [moment(time), source, reason]);
  const none = nothing("No record from Kafka has been rejected. Bad lines of an upload are reported to their sender.");
  show(find("#rejected"), reasons.length > 0 ? table([`Time (${zone()})`, "Record", "Reason"], reasons) : none);
  const parts = [
    ...(source ? [["Source topic", source.topic, `${source.problem ?? "working"}; ${whole(source.lag)} to read`]] : []),
    ...(alerting?.rules ?? []).map(({ name, error }) => ["Rule", name, error ?? "working"]),
    ...(alerting?.webhooks ?? []).map(({ name, error, pending }) => [
      "Webhook",
      name,
      `${error ?? "working"}; ${whole(pending)} to send`,
    ]),
  ];
  find("#delivery").hidden = parts.length === 0;
  show(find("#alerting"), table(["Kind", "Name", "State"], parts));
}
