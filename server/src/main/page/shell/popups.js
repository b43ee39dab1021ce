// Closes dialogs by their buttons, and drop-down forms by Escape or a click elsewhere.

export function startPopups() {
  for (const close of document.querySelectorAll("dialog .close")) {
    close.addEventListener("click", () => close.closest("dialog")?.close());
  }
  for (const details of document.querySelectorAll("details")) {
    if (!details.querySelector(".popup")) continue;
    document.addEventListener("pointerdown", ({ target }) => {
      if (target instanceof Node && !details.contains(target)) details.open = false;
    });
    details.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape") return;
      details.open = false;
      details.querySelector("summary")?.focus();
    });
  }
}
