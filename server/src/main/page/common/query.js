// The little that the page knows of the query language. The server alone parses it.

const TOKEN = /"(?:[^"\\]|\\.)*"?|[()]|[^\s()"]+/gs;
const OR = /^(OR|\|\|?)$/;

/** @param {string} term as an answer shows it */
export function quote(term) {
  return `"${term.replace(/["\\]/g, "\\$&")}"`;
}

/**
 * The query that also needs these terms. They are always quoted: a bare word could be a stop word or be stemmed again.
 * @param {string | undefined} q
 * @param {string[]} terms
 */
export function narrow(q, ...terms) {
  return and(q, terms.map(quote));
}

/**
 * The query that also needs these values of fields. Quoted whole, one would also match those words in a text.
 * @param {string | undefined} q
 * @param {string[]} values such as `make:volvo`
 */
export function narrowByField(q, ...values) {
  return and(q, values.map(fieldValue));
}

/**
 * The words, phrases and `prefixes*` that a query asks for, without those that it excludes.
 * @param {string | undefined} q
 */
export function wanted(q) {
  const terms = [];
  const groups = [false];
  let negated = false;
  for (const token of tokensOf(q)) {
    const excluded = (negated || token.startsWith("-")) !== groups.at(-1);
    if (token === "(") groups.push(excluded);
    else if (token === ")") groups.length > 1 && groups.pop();
    else if (token.startsWith('"')) excluded || terms.push(token.slice(1).replace(/"$/, "").replace(/\\(.)/gs, "$1"));
    else if (!excluded && !OR.test(token) && !/^(AND|&&|NOT|.*:)$/.test(token)) terms.push(token);
    // `-make:` negates the value or the group that follows it.
    negated = /^(NOT|-|-.*:)$/.test(token);
  }
  return terms;
}

/** @param {string} shown */
function fieldValue(shown) {
  const colon = shown.indexOf(":");
  const name = shown.slice(0, colon);
  return `${/^\p{L}[\p{L}\p{N}_.]*$/u.test(name) ? name : quote(name)}:${quote(shown.slice(colon + 1))}`;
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
