// The little that the page knows of the query language. The server alone parses it.

const TOKEN = /"(?:[^"\\]|\\.)*"?|[()]|[^\s()"]+/gs;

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
  const tokens = tokensOf(q);
  const base = hasOuterOr(tokens) ? `(${q})` : q;
  return [base, ...terms.map(quote)].filter(Boolean).join(" ");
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
    else if (!excluded && !/^(OR|AND|NOT|.*:)$/.test(token)) terms.push(token);
    // `-make:` negates the value or the group that follows it.
    negated = /^(NOT|-|-.*:)$/.test(token);
  }
  return terms;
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
    return token === "OR" && depth === 0;
  });
}
