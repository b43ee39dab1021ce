// Carries the analysis settings into their form and back.

import { find, h, say, show } from "../common/dom.js";

const languages = find("#languages");
const phrases = find("#phrases", HTMLSelectElement);
const stopWords = find("#stop-words", HTMLTextAreaElement);
const synonyms = find("#synonyms", HTMLTextAreaElement);
const [stem, foldAccents, upgrade] = /** @type {const} */ ([
  find("#stem", HTMLInputElement),
  find("#fold-accents", HTMLInputElement),
  find("#upgrade", HTMLInputElement),
]);

/** The codes of the chosen languages, in the order in which they were chosen. @type {Set<string>} */
let chosen = new Set();

/** @type {Analysis["languages"]} */
let offered = [];

/** @param {Analysis} settings */
export function showInForm(settings) {
  chosen = new Set(settings.language.split(",").filter((code) => code !== "none"));
  offered = settings.languages.filter(({ code }) => code !== "none").sort((a, b) => a.name.localeCompare(b.name));
  const boxes = offered.map(({ code, name }) =>
    h(
      "label",
      { class: "check" },
      h("input", { type: "checkbox", value: code, checked: chosen.has(code), "data-key": code }),
      name,
    ),
  );
  show(languages, ...boxes);
  nameLanguages();
  phrases.value = String(settings.phrases);
  stem.checked = settings.stem;
  foldAccents.checked = settings.fold_accents;
  stopWords.value = settings.stop_words.join(", ");
  synonyms.value = settings.synonyms.map((group) => group.join(", ")).join("\n");
  upgrade.checked = settings.version > 1;
  find("#upgrade-choice").hidden = upgrade.checked;
}

export function analysisInForm() {
  return {
    version: upgrade.checked ? 2 : 1,
    language: [...chosen].join() || "none",
    stop_words: stopWords.value.split(/[\s,]+/).filter(Boolean),
    stem: stem.checked,
    phrases: Number(phrases.value) || phrases.value,
    fold_accents: foldAccents.checked,
    synonyms: synonyms.value.split("\n").filter((line) => line.trim()),
  };
}

function nameLanguages() {
  const names = [...chosen].map((code) => offered.find((language) => language.code === code)?.name ?? code);
  say(find("#chosen-languages"), `Languages: ${names.join(", ") || "none"}`);
}

languages.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  if (target.checked) chosen.add(target.value);
  else chosen.delete(target.value);
  nameLanguages();
});
