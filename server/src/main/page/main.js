// Shows the view that the URL names, and refreshes it whenever the server's status says that the index has changed.

import { currentState, currentView, linkTo } from "./common/address.js";
import { get, messageOf } from "./common/api.js";
import { find, say } from "./common/dom.js";
import { counted, whole } from "./common/format.js";
import { isAbort } from "./common/panel.js";
import { checkAlerts, markAlertsSeen } from "./emerging/alerts.js";
import { showEmerging } from "./emerging/view.js";
import { showExplore } from "./explore/view.js";
import { startPopups } from "./shell/popups.js";
import { showQuery, startQueryBox } from "./shell/query-box.js";
import { startUpload } from "./shell/upload.js";
import { showStatus } from "./status/view.js";

const POLL_MILLIS = 2000;

/** A refresh is followed by a rest this many times as long, so that an open page takes little of a busy server. */
const REST_FACTOR = 3;

/** @type {Status | undefined} */
let status;
let shownVersion = "";
let restUntil = 0;
let paused = false;
let pointerDown = false;
let loading = new AbortController();

/** Each view's state when it was left, to which its tab returns. @type {Record<string, Params>} */
const leftAt = {};

function navigate() {
  const view = currentView();
  const state = currentState();
  leftAt[view] = state;
  for (const name of ["explore", "emerging", "status"]) {
    const tab = find(`#tab-${name}`, HTMLAnchorElement);
    tab.href = linkTo(name, leftAt[name] ?? {});
    tab.ariaCurrent = name === view ? "page" : null;
  }
  showQuery(state.q);
  if (view === "emerging") markAlertsSeen();
  refresh(true);
}

/** @param {boolean} asked by the user, who should see that something is under way */
async function refresh(asked) {
  if (!status) return;
  const view = isEmpty() && currentView() !== "status" ? "welcome" : currentView();
  for (const name of ["welcome", "explore", "emerging", "status"]) find(`#${name}`).hidden = name !== view;
  find("#toolbar").hidden = view !== "explore" && view !== "emerging";
  find("#window-picker").hidden = view !== "explore";

  loading.abort();
  loading = new AbortController();
  const { signal } = loading;
  const started = performance.now();
  restUntil = Number.POSITIVE_INFINITY;
  shownVersion = versionOf(status);
  find("main").ariaBusy = String(asked);
  try {
    const load = { explore: showExplore, emerging: showEmerging, status: null, welcome: null }[view];
    if (load && !(await load(currentState(), signal))) shownVersion = "";
  } catch (failure) {
    if (isAbort(failure)) return;
    shownVersion = "";
    say(find("#trouble"), messageOf(failure));
  }
  if (signal.aborted) return;
  find("main").ariaBusy = "false";
  restUntil = performance.now() + (asked ? 0 : REST_FACTOR * (performance.now() - started));
}

async function poll() {
  try {
    const first = !status;
    status = /** @type {Status} */ (await get("status", { partial: true }));
    showHealth(status);
    showStatus(status);
    if (first) refresh(true);
    else if (versionOf(status) !== shownVersion && mayRefresh()) refresh(false);
    await checkAlerts();
  } catch (failure) {
    find("#health").dataset.state = "bad";
    say(find("#trouble"), `${messageOf(failure)} Trying again…`);
  }
  setTimeout(poll, POLL_MILLIS);
}

/** Results hold still under a click or a selection, and nobody reads a hidden tab. */
function mayRefresh() {
  const selecting = getSelection()?.isCollapsed === false;
  return !(paused || pointerDown || selecting || document.hidden) && performance.now() >= restUntil;
}

/** @param {Status} status changes with every record that is indexed, and with every document that expires */
function versionOf({ documents, shards }) {
  return [documents, ...shards.map((shard) => shard.offset)].join();
}

function isEmpty() {
  return status?.documents === 0 && !status.missing_shards?.length;
}

/** @param {Status} status */
function showHealth({ name, documents, lag, missing_shards: missing = [] }) {
  const health = find("#health");
  health.dataset.state = missing.length > 0 ? "bad" : lag > 0 ? "busy" : "good";
  say(health, `${name} · ${counted(documents, "document")}${lag > 0 ? ` · ${whole(lag)} to index` : ""}`);
  say(find("#trouble"), missing.length > 0 ? `Waiting for shard ${missing.join(", ")}: answers need every shard.` : "");
}

find("#pause").addEventListener("click", () => {
  paused = !paused;
  say(find("#pause"), paused ? "Resume" : "Pause");
  find("#pause").classList.toggle("primary", paused);
});
for (const type of ["pointerdown", "pointerup", "pointercancel", "contextmenu", "change"]) {
  addEventListener(type, () => {
    pointerDown = type === "pointerdown";
  });
}
addEventListener("hashchange", navigate);
startPopups();
startQueryBox();
startUpload(isEmpty);
navigate();
poll();
