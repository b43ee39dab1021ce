// The little that the page knows of the query language. The server alone parses it.

const TOKEN = /"(?:[^"\\]|\\.)*"?|[()]|[^\s()"]+/gs;
const OR = /^(OR|\|\|?)$/;

/** One value of a field, or several joined by OR. */
const VALUE = String.raw`(?:"(?:[^"\\]|\\.)*"|[\p{L}\p{N}]+)`;
const VALUES = new RegExp(String.raw`^(?:${VALUE}|\(${VALUE}(?: OR ${VALUE})*\))$`, "su");

/**
 * Selects just the documents that were counted for a term. It is always quoted: a bare word could be a stop word or be
 * stemmed again. Unless it is a plain word, it needs `=` too, or it would also match its characters in any text.
 * @param {string} term as an answer shows it
 */
export function exactly(term) {
  return /^[a-z]+$/.test(term) ? quote(term) : `=${quote(term)}`;
}

/** @param {string} term */
export function quote(term) {
  return `"${term.replace(/["\\]/g, "\\$&")}"`;
}

/**
 * The query that also needs these terms.
 * @param {string | undefined} q
 * @param {string[]} terms
 */
export function narrow(q, ...terms) {
  return and(q, terms.map(exactly));
}

/**
 * The query that also needs these values of fields. Quoted whole, one would also match those words in a text.
 * @param {string | undefined} q
 * @param {string[]} values such as `make:volvo`
 */
export function narrowByField(q, ...values) {
  return and(q, values.map(fieldValue));
}

/** @param {string} q */
export function complement(q) {
  return `-(${q})`;
}

/**
 * Takes apart a query into its filter on one field, as `withFilter` writes it, and the rest.
 * @param {string | undefined} q
 * @param {string} field
 * @returns {{ rest: string | undefined, values: string[] }}
 */
export function filterOf(q, field) {
  const prefix = `${fieldName(field)}:`;
  const operands = hasOuterOr(tokensOf(q)) ? [] : operandsOf(q ?? "");
  const index = operands.findIndex(
    (operand, i) =>
      operands[i - 1] !== "NOT" && operand.startsWith(prefix) && VALUES.test(operand.slice(prefix.length)),
  );
  if (index < 0) return { rest: q, values: [] };
  const tokens = tokensOf(operands[index]?.slice(prefix.length)).filter((token) => !/^(OR|[()])$/.test(token));
  const rest = operands.filter((operand, i) => i !== index && operand !== "AND").join(" ");
  return { rest: rest || undefined, values: tokens.map((token) => (token.startsWith('"') ? unquote(token) : token)) };
}

/**
 * The query that also needs one of these values of a field; with no value, the query itself.
 * @param {string | undefined} q
 * @param {string} field
 * @param {string[]} values
 */
export function withFilter(q, field, values) {
  const any = values.map((value) => (/^\d+$/.test(value) ? value : quote(value))).join(" OR ");
  return values.length === 0 ? q : and(q, [`${fieldName(field)}:${values.length > 1 ? `(${any})` : any}`]);
}

/**
 * The single words that a query asks for, in lower case, without those that it excludes or gives as a field's value.
 * @param {string | undefined} q
 */
export function wantedWords(q) {
  return [...new Set(wanted(q ?? "").map(({ word }) => word))];
}

/**
 * The query in which these terms may stand for a word.
 * @param {string} q
 * @param {string} word
 * @param {string[]} terms
 */
export function withForms(q, word, terms) {
  const { start = 0, end = 0 } = wanted(q).find((found) => found.word === word) ?? {};
  const any = [q.slice(start, end), ...terms.map(exactly)].join(" OR ");
  const [before, after] = [q.slice(0, start), q.slice(end)];
  const isAlternative = /(^|\(|\sOR\s)\s*$/.test(before) && /^\s*($|\)|OR\s)/.test(after);
  return before + (isAlternative ? any : `(${any})`) + after;
}

/** @param {string} q */
function wanted(q) {
  const words = [];
  const skippedGroups = [false];
  let skipsNext = false;
  for (const { 0: token, index } of q.matchAll(TOKEN)) {
    const skipped = skipsNext || Boolean(skippedGroups.at(-1));
    const word = /^("?)(\p{L}+)\1$/u.exec(token)?.[2];
    if (token === "(") skippedGroups.push(skipped);
    else if (token === ")") skippedGroups.length > 1 && skippedGroups.pop();
    else if (word && !skipped && !/^(AND|OR|NOT)$/.test(token) && q[index + token.length] !== ":") {
      words.push({ word: word.toLowerCase(), start: index, end: index + token.length });
    }
    skipsNext = /^(NOT|-|-?=|.*:)$/.test(token);
  }
  return words;
}

/** @param {string} shown */
function fieldValue(shown) {
  const colon = shown.indexOf(":");
  return `${fieldName(shown.slice(0, colon))}:${quote(shown.slice(colon + 1))}`;
}

/** @param {string} name */
function fieldName(name) {
  return /^\p{L}[\p{L}\p{N}_.]*$/u.test(name) ? name : quote(name);
}

/** @param {string} quoted */
function unquote(quoted) {
  return quoted.slice(1, -1).replace(/\\(.)/gs, "$1");
}

/** @param {string} q split at the spaces that are outside quotes and parentheses */
function operandsOf(q) {
  const operands = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of q.matchAll(TOKEN)) {
    depth += Number(token === "(") - Number(token === ")");
    const end = index + token.length;
    if (depth > 0 || q[end]?.trim()) continue;
    operands.push(q.slice(start, end).trim());
    start = end;
  }
  return [...operands, q.slice(start).trim()].filter(Boolean);
}

/**
 * @param {string | undefined} q
 * @param {string[]} operands
 */
function and(q, operands) {
  const base = hasOuterOr(tokensOf(q)) ? `(${q})` : q;
  return [base, ...operands].filter(Boolean).join(" ");
}

/** @param {string | undefined} q */
function tokensOf(q) {
  return q?.match(TOKEN) ?? [];
}

/** @param {string[]} tokens */
function hasOuterOr(tokens) {
  let depth = 0;
  return tokens.some((token) => {
    depth += Number(token === "(") - Number(token === ")");
    return OR.test(token) && depth === 0;
  });
}
