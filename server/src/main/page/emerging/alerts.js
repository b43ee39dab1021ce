// Alerts as they are raised: listed in Emerging, announced in every view, and counted in the title of a hidden tab.
// They are polled, since a browser has six connections to a server and every tab's event stream would hold one.

import { currentView, linkTo } from "../common/address.js";
import { get } from "../common/api.js";
import { find, h, nothing, show } from "../common/dom.js";
import { iso, moment } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { narrow } from "../common/query.js";
import { toast } from "../common/toast.js";
import { evidenceOf, titleOf } from "./stories.js";

const LISTED = 50;

/** An alert's link shows this many windows, so that its rise can be seen. */
const WINDOWS_OF_CONTEXT = 4;

const panel = new Panel("alerts");

/** The ids that are listed, newest first. @type {string[] | undefined} */
let listed;
let unseen = 0;

export function checkAlerts() {
  return panel.load(async () => {
    if (listed && (await newest(1))[0]?.id === listed[0]) return;
    const alerts = await newest(LISTED);
    const fresh = alerts.filter(({ id }) => listed && !listed.includes(id));
    listed = alerts.map(({ id }) => id);
    show(panel.body, ...alerts.map(alertItem), alerts.length === 0 && nothing("No rule has raised an alert yet."));
    for (const alert of fresh.reverse()) toast(h("h2", {}, "New alert"), alertItem(alert));
    showUnseen(currentView() === "emerging" && !document.hidden ? 0 : unseen + fresh.length);
  });
}

export function markAlertsSeen() {
  showUnseen(0);
}

/** @param {Alert} alert */
export function alertItem(alert) {
  const [pair] = alert.pairs;
  const to = Date.parse(alert.time);
  const from = to - WINDOWS_OF_CONTEXT * (to - Date.parse(alert.from));
  const href = linkTo("explore", { q: pair && narrow("", pair.a, pair.b), from: iso(from), to: alert.time });
  return h(
    "a",
    { class: "alert", href, "data-key": alert.id },
    h("span", { class: "note" }, `${alert.rule} · ${moment(alert.time)}`),
    h("strong", {}, titleOf(alert)),
    h("span", { class: "note" }, evidenceOf(alert)),
  );
}

/** @param {number} limit */
async function newest(limit) {
  return /** @type {{ alerts: Alert[] }} */ (await get("alerts", { limit })).alerts;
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
  if (!document.hidden && currentView() === "emerging") markAlertsSeen();
});
