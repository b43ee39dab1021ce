// Chooses between UTC and the viewer's own zone.

import { reload } from "../common/address.js";
import { find, offer } from "../common/dom.js";
import { chooseZone, LOCAL_ZONE, zone } from "../common/zone.js";

export function startZonePicker() {
  const picker = find("#zone", HTMLSelectElement);
  picker.hidden = LOCAL_ZONE === "UTC";
  offer(
    picker,
    [
      ["UTC", "UTC"],
      [LOCAL_ZONE, "Local time"],
    ],
    zone(),
  );
  picker.addEventListener("change", () => {
    chooseZone(picker.value !== "UTC");
    reload();
  });
}
