// Alerts: what the rules have raised, beside the rules.

import { find } from "../common/dom.js";
import { checkAlerts, markAlertsSeen } from "./list.js";
import { openRuleForm } from "./rule-form.js";
import { showRules } from "./rules.js";

/**
 * @param {import("../common/address.js").State} _state
 * @param {AbortSignal} signal
 */
export async function showAlerts(_state, signal) {
  if (!document.hidden) markAlertsSeen();
  return (await Promise.all([checkAlerts(), showRules(signal)])).every(Boolean);
}

find("#new-rule").addEventListener("click", () => openRuleForm({ kind: "stories" }));
