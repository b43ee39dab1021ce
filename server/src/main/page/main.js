// Shows the view that the URL names, and refreshes it whenever the server's status says that the index has changed.

import { checkAlerts } from "./alerts/list.js";
import { showAlerts } from "./alerts/view.js";
import { currentState, currentView, linkTo, VIEWS } from "./common/address.js";
import { get, messageOf } from "./common/api.js";
import { find, say } from "./common/dom.js";
import { counted, whole } from "./common/format.js";
import { forgetOutline } from "./common/outline.js";
import { isAbort } from "./common/panel.js";
import { showCompare } from "./compare/view.js";
import { showEmerging } from "./emerging/view.js";
import { showExplore } from "./explore/view.js";
import { showOverview } from "./overview/view.js";
import { showSettings } from "./settings/view.js";
import { startPopups } from "./shell/popups.js";
import { showQuery, startQueryBox } from "./shell/query-box.js";
import { startZonePicker } from "./shell/zone-picker.js";
import { showStatus } from "./status/view.js";
import { startUpload } from "./upload/dialog.js";

/** Each resolves to false if asking again might do better. Status is drawn at every poll. */
const LOADERS = {
  overview: showOverview,
  explore: showExplore,
  compare: showCompare,
  alerts: showAlerts,
  emerging: showEmerging,
  settings: showSettings,
  status: null,
  welcome: null,
};

/** The views that are of use before there is a document. */
const WITHOUT_DOCUMENTS = ["alerts", "settings", "status"];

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
  for (const name of VIEWS.filter((name) => name !== "emerging")) {
    const tab = find(`#tab-${name}`, HTMLAnchorElement);
    tab.href = linkTo(name, leftAt[name] ?? {});
    tab.ariaCurrent = name === (view === "emerging" ? "alerts" : view) ? "page" : null;
  }
  showQuery(state.q);
  refresh(true);
}

/** @param {boolean} asked by the user, who should see that something is under way */
async function refresh(asked) {
  if (!status) return;
  const view = isEmpty() && !WITHOUT_DOCUMENTS.includes(currentView()) ? "welcome" : currentView();
  for (const name of Object.keys(LOADERS)) find(`#${name}`).hidden = name !== view;
  const hasWindow = view === "overview" || view === "explore";
  find("#toolbar").hidden = !hasWindow && view !== "emerging";
  for (const part of ["#window-picker", "#refinements"]) find(part).hidden = !hasWindow;

  loading.abort();
  loading = new AbortController();
  const { signal } = loading;
  const started = performance.now();
  restUntil = Number.POSITIVE_INFINITY;
  if (shownVersion !== versionOf(status)) forgetOutline();
  shownVersion = versionOf(status);
  find("main").ariaBusy = String(asked);
  try {
    const load = LOADERS[view];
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
addEventListener("reload", () => refresh(true));
startPopups();
startQueryBox();
startZonePicker();
startUpload();
navigate();
poll();
