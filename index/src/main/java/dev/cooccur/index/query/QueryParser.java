package dev.cooccur.index.query;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.analysis.Word;
import dev.cooccur.index.query.Token.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the query language. Thread-safe.
 *
 * <pre>
 * any     = all {"OR" all}
 * all     = operand {["AND"] operand}
 * operand = ("NOT" | "-") operand | [name ":"] (word | ["="] quoted | prefix "*" | "(" any ")")
 * word    = text | ("&lt;" | "&lt;=" | "&gt;" | "&gt;=") number, after a field's name
 * </pre>
 *
 * A bare stop word drops out of the query, together with any operator that is left without an operand, and
 * gives a warning.
 */
public final class QueryParser {
    /** Room for some hundreds of alternatives, yet within the 8 KiB that servers allow a URL. */
    public static final int MAX_LENGTH = 4096;

    /** Far beyond what people write, and far within the stack of whatever walks the tree. */
    public static final int MAX_DEPTH = 32;

    private final TextAnalyzer analyzer;
    private final Leaves leaves;

    public QueryParser(TextAnalyzer analyzer) {
        this.analyzer = analyzer;
        this.leaves = new Leaves(analyzer);
    }

    public TextAnalyzer analyzer() {
        return analyzer;
    }

    /**
     * Parses {@code q}. Null or blank means every document.
     *
     * @throws InvalidQueryException with the position and the cause
     */
    public Query parse(@Nullable String q) {
        return read(q).query();
    }

    /** As {@link #parse}, with the warnings. */
    public ParsedQuery read(@Nullable String q) {
        if (q == null || q.isBlank()) {
            return new ParsedQuery(new Query.All(), List.of(), Set.of(), Set.of());
        }
        if (q.length() > MAX_LENGTH) {
            throw new InvalidQueryException("q has " + q.length() + " characters; the limit is " + MAX_LENGTH);
        }
        Descent descent = new Descent(Lexer.tokens(q));
        Optional<Query> query = descent.any(null, 0);
        if (descent.peek().kind() == Kind.CLOSE) {
            throw Token.error(descent.peek().position(), "this ) closes nothing");
        }
        return new ParsedQuery(
                query.orElseThrow(() -> nothingToMatch(q)),
                List.copyOf(descent.warnings),
                descent.fields,
                descent.compared);
    }

    /** The index's spelling of a term as answers show it: {@code Make:Volvo} is a field's value. Never splits. */
    public static String term(String shown) {
        return Leaves.indexSpelling(TextAnalyzer.normalize(shown));
    }

    /** The text of a query that matches exactly the documents with this term, given as the index spells it. */
    public static String exactly(String term) {
        if (!Terms.isField(term)) {
            return "=" + escaped(term);
        }
        String name = Terms.fieldName(term);
        String value = term.substring(Terms.fieldPrefix(name).length());
        return (name.matches("\\p{L}[\\p{L}\\d_]*") ? name : escaped(name)) + ":" + escaped(value);
    }

    /** The terms that a user may mean by one: as it is written, as a field's value, and as analysis spells it. */
    public Set<String> spellings(String shown) {
        Set<String> spellings = new HashSet<>(List.of(analyzer.canonical(TextAnalyzer.normalize(shown)), term(shown)));
        List<Word> words = analyzer.words(shown);
        if (!words.isEmpty() && words.stream().skip(1).allMatch(word -> word.gap() == Word.Gap.SPACE)) {
            spellings.add(String.join(" ", words.stream().map(Word::text).toList()));
        }
        return spellings;
    }

    private static String escaped(String text) {
        return Leaves.quote(text.replace("\\", "\\\\").replace("\"", "\\\""));
    }

    private InvalidQueryException nothingToMatch(String q) {
        String shown = TextAnalyzer.normalize(q);
        return new InvalidQueryException(
                analyzer.words(q).isEmpty()
                        ? "q has no words, only punctuation, markup or URLs, which are not indexed: " + shown
                        : "q has only stop words, which are not indexed: " + shown
                                + "; add another word, or use quotes to match a term or a phrase as given");
    }

    /** One pass over the tokens. Each rule returns empty when it read nothing but stop words. */
    private final class Descent {
        private final List<Token> tokens;
        private final Set<String> warnings = new LinkedHashSet<>();
        private final Set<String> fields = new LinkedHashSet<>();
        private final Set<String> compared = new HashSet<>();
        private int next;

        Descent(List<Token> tokens) {
            this.tokens = tokens;
        }

        Optional<Query> any(@Nullable String field, int depth) {
            List<Query> clauses = new ArrayList<>();
            do {
                all(field, depth).ifPresent(clauses::add);
            } while (accept(Kind.OR));
            return clauses.isEmpty() ? Optional.empty() : Optional.of(Leaves.anyOf(clauses));
        }

        private Optional<Query> all(@Nullable String field, int depth) {
            List<Query> clauses = new ArrayList<>();
            do {
                operand(field, depth).ifPresent(clauses::add);
            } while (accept(Kind.AND) || !List.of(Kind.OR, Kind.CLOSE, Kind.END).contains(peek().kind()));
            return clauses.isEmpty() ? Optional.empty() : Optional.of(Leaves.allOf(clauses));
        }

        private Optional<Query> operand(@Nullable String field, int depth) {
            Token token = tokens.get(next++);
            if (depth > MAX_DEPTH) {
                throw Token.error(token.position(), "nested more than " + MAX_DEPTH + " deep");
            }
            return switch (token.kind()) {
                case NOT -> operand(field, depth + 1).map(Query.Not::new);
                case FIELD -> operand(TextAnalyzer.normalize(token.text()), depth);
                case OPEN -> group(token, field, depth + 1);
                case WORD, QUOTED, EXACT, PREFIX -> field == null ? leaf(token) : Optional.of(fieldValue(field, token));
                case AND, OR, CLOSE, END -> throw missingOperand(token);
            };
        }

        private Optional<Query> leaf(Token token) {
            return switch (token.kind()) {
                case QUOTED -> Optional.of(leaves.quoted(token));
                case PREFIX -> Optional.of(leaves.prefix(token.text()));
                case EXACT -> Optional.of(leaves.exact(token));
                default -> leaves.word(withRestOfSynonym(token.text()), warnings::add);
            };
        }

        /** Takes the following bare words too if they complete a synonym, so that {@code log in} finds "login". */
        private String withRestOfSynonym(String first) {
            if (analyzer.settings().synonyms().isEmpty()) {
                return first;
            }
            String longest = first;
            StringBuilder run = new StringBuilder(first);
            int end = next + AnalysisSettings.MAX_PHRASE_WORDS - 1;
            for (int at = next; at < end && tokens.get(at).kind() == Kind.WORD; at++) {
                if (leaves.isSynonym(
                        run.append(' ').append(tokens.get(at).text()).toString())) {
                    longest = run.toString();
                    next = at + 1;
                }
            }
            return longest;
        }

        private Query fieldValue(String field, Token value) {
            Query query = Leaves.fieldValue(field, value);
            fields.add(field);
            if (query instanceof Query.Or) {
                compared.add(field);
            } else if (value.kind() == Kind.WORD && value.text().matches("[<>].*")) {
                warnings.add(Leaves.quote(value.text()) + " compares with no number, so it was matched as a value of "
                        + field + ". Write a comparison without spaces, as in " + field + ":<=2.");
            }
            return query;
        }

        private Optional<Query> group(Token open, @Nullable String field, int depth) {
            Optional<Query> inside = any(field, depth);
            if (!accept(Kind.CLOSE)) {
                throw Token.error(open.position(), "this ( is never closed");
            }
            return inside;
        }

        private InvalidQueryException missingOperand(Token found) {
            String after = next > 1 ? " after " + tokens.get(next - 2).text() : "";
            String instead = found.kind() == Kind.END ? "the end" : found.text();
            return Token.error(found.position(), "expected a word" + after + " but found " + instead);
        }

        Token peek() {
            return tokens.get(next);
        }

        private boolean accept(Kind kind) {
            boolean found = peek().kind() == kind;
            next += found ? 1 : 0;
            return found;
        }
    }
}
