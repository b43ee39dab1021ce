// Alerts as they are raised: listed in their view, announced in every view, and counted in the title of the tab.
// They are polled, since a browser has six connections to a server and every tab's event stream would hold one.

import { currentState, currentView, linkTo, linkWith } from "../common/address.js";
import { call, get, messageOf } from "../common/api.js";
import { button, find, h, nothing, segment, show } from "../common/dom.js";
import { bounds, counted, days, expectation, moment, whole } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { narrow } from "../common/query.js";
import { toast } from "../common/toast.js";
import { zone } from "../common/zone.js";
import { storyLink } from "../overview/cards.js";

const LISTED = 50;

/** The link of an alert about pairs shows this many windows, so that their rise can be seen. */
const WINDOWS_OF_CONTEXT = 4;

const FILTERS = { "": "All", open: "Open", acknowledged: "Acknowledged", dismissed: "Dismissed" };

/** What can be done with an alert of each status. @type {Record<Alert["status"], [label: string, next: Alert["status"]][]>} */
const ACTIONS = {
  open: [
    ["Acknowledge", "acknowledged"],
    ["Dismiss", "dismissed"],
  ],
  acknowledged: [
    ["Reopen", "open"],
    ["Dismiss", "dismissed"],
  ],
  dismissed: [["Reopen", "open"]],
};

const panel = new Panel("raised");

/** The ids of the newest alerts at the last look. @type {string[] | undefined} */
let known;
let drawn = "";
let unseen = 0;

/** Announces the alerts that are new, and brings the list up to date if it is shown. */
export function checkAlerts() {
  return panel.load(async () => {
    if (!known || (await newest({ limit: 1 }))[0]?.id !== known[0]) await announce();
    if (currentView() === "alerts") await list();
  });
}

export function markAlertsSeen() {
  showUnseen(0);
}

/** @param {Alert} alert as a link to its documents */
export function alertItem(alert) {
  return h(
    "a",
    { class: "alert", href: linkOf(alert), "data-key": alert.id },
    h(
      "span",
      { class: "note" },
      `${alert.rule} · ${alert.first && alert.last ? days(alert.first, alert.last) : moment(alert.time)}`,
    ),
    h("strong", { dir: "auto" }, alert.title),
    h("span", { class: "note" }, evidenceOf(alert)),
  );
}

async function announce() {
  const alerts = await newest({ limit: LISTED });
  const fresh = alerts.filter(({ id }) => known && !known.includes(id));
  known = alerts.map(({ id }) => id);
  for (const alert of fresh.reverse()) toast(h("h2", {}, "New alert"), alertItem(alert));
  showUnseen(currentView() === "alerts" && !document.hidden ? 0 : unseen + fresh.length);
}

async function list() {
  const { status = "" } = currentState();
  const alerts = await newest({ status, limit: LISTED });
  // Left alone while it stays the same, so that its text can be selected.
  const content = JSON.stringify([status, alerts, zone()]);
  if (content === drawn) return;
  drawn = content;
  const filters = Object.entries(FILTERS).map(([value, label]) =>
    segment(label, linkWith({ status: value }), value === status),
  );
  show(find("#statuses"), ...filters);
  const none = nothing(status ? `No alert is ${status}.` : "No rule has raised an alert yet.");
  show(panel.body, ...alerts.map(row), alerts.length === 0 && none);
}

/** @param {Alert} alert */
function row(alert) {
  const { id, title, state, status, evidence } = alert;
  const actions = ACTIONS[status].map(([label, next], i) =>
    button(label, () => setStatus(id, next), { "aria-label": `${label}: ${title}`, "data-key": `${id} ${i}` }),
  );
  const example = evidence.find(({ text }) => text)?.text;
  return h(
    "article",
    { class: `raised ${status}` },
    h("div", {}, alertItem(alert), example && h("blockquote", { dir: "auto" }, example)),
    h(
      "p",
      {},
      h("span", { class: state === "ongoing" ? "tag live" : "tag" }, state),
      status !== "open" && h("span", { class: "tag" }, status),
    ),
    h("div", { class: "choices" }, ...actions),
  );
}

/**
 * @param {string} id
 * @param {Alert["status"]} status
 */
async function setStatus(id, status) {
  try {
    await call("PUT", `alerts/${encodeURIComponent(id)}/status`, {}, { status });
    await checkAlerts();
  } catch (failure) {
    toast(`The alert was not changed: ${messageOf(failure)}`);
  }
}

/** @param {Alert} alert */
function linkOf({ q, first, last, pairs: [pair], from, time }) {
  if (first && last) return storyLink({ q, first, last });
  const to = Date.parse(time);
  const span = { from: to - WINDOWS_OF_CONTEXT * (to - Date.parse(from)), to };
  return linkTo("explore", { q: pair && narrow("", pair.a, pair.b), ...bounds(span) });
}

/** @param {Alert} alert */
function evidenceOf({ pairs: [pair], documents, expected }) {
  return pair
    ? `${pair.a} + ${pair.b} in ${counted(pair.count, "document")}, against ${whole(pair.baseline_count)} before`
    : `${counted(documents, "document")}, ${expectation(expected ?? 0)}`;
}

/** @param {Params} params */
async function newest(params) {
  return /** @type {{ alerts: Alert[] }} */ (await get("alerts", params)).alerts;
}

/** @param {number} count */
function showUnseen(count) {
  unseen = count;
  const badge = find("#unseen");
  badge.hidden = count === 0;
  badge.textContent = String(count);
  document.title = count > 0 ? `(${count}) Cooccur` : "Cooccur";
}

document.addEventListener("visibilitychange", () => {
  if (!document.hidden && currentView() === "alerts") markAlertsSeen();
});
