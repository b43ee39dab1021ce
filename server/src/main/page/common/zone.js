// The zone in which times are shown and typed: UTC, or the viewer's own. It belongs to the browser and not to the
// URL, whose times are instants, so a shared link selects the same documents for everyone.

const KEY = "cooccur.zone";

export const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

export function zone() {
  return localStorage.getItem(KEY) === "local" ? LOCAL_ZONE : "UTC";
}

/** @param {boolean} local */
export function chooseZone(local) {
  localStorage.setItem(KEY, local ? "local" : "utc");
}

/**
 * A date whose UTC fields are what a clock in the zone reads at that time.
 * @param {number | string} time
 */
export function wallClock(time) {
  const date = new Date(time);
  return zone() === "UTC" ? date : new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
}

/** @param {string} reading of a clock in the zone, such as 2026-03-14T09:00 */
export function instantOf(reading) {
  return Date.parse(zone() === "UTC" ? `${reading}Z` : reading);
}
