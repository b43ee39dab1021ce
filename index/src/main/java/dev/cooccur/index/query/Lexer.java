package dev.cooccur.index.query;

import dev.cooccur.index.query.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Cuts a query into {@link Token}s. */
final class Lexer {
    /** Phones and word processors replace straight quotes unasked. */
    private static final String OPENING_QUOTES = "\"“”„";

    private final String q;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(String q) {
        this.q = q;
    }

    /** The tokens, of which the last is {@link Kind#END}. */
    static List<Token> tokens(String q) {
        Lexer lexer = new Lexer(q);
        while (lexer.at < q.length()) {
            lexer.next();
        }
        lexer.add(Kind.END, "", q.length());
        return lexer.tokens;
    }

    /** Whether {@code name:value} reads as a field, unlike {@code 10:30}, {@code std::map}, a URL or "note: this". */
    static boolean isFieldColon(String text, int colon) {
        return colon > 0
                && colon + 1 < text.length()
                && text.substring(0, colon).codePoints().anyMatch(Character::isLetter)
                && !isBlank(text.charAt(colon + 1))
                && text.charAt(colon + 1) != ':'
                && !text.startsWith("//", colon + 1);
    }

    private void next() {
        char c = q.charAt(at);
        if (isBlank(c)) {
            at++;
        } else if (c == '(' || c == ')') {
            add(c == '(' ? Kind.OPEN : Kind.CLOSE, String.valueOf(c), at++);
        } else if (OPENING_QUOTES.indexOf(c) >= 0) {
            quoted(Kind.QUOTED);
        } else if (c == '=' && at + 1 < q.length() && OPENING_QUOTES.indexOf(q.charAt(at + 1)) >= 0) {
            at++;
            quoted(Kind.EXACT);
        } else if (c == '-' && !followsField() && startsOperand(at + 1)) {
            add(Kind.NOT, "-", at++);
        } else if (c == '+' && !followsField() && startsOperand(at + 1)) {
            at++;
        } else {
            bare();
        }
    }

    private void quoted(Kind plain) {
        int start = at++;
        String closers = q.charAt(start) == '"' ? "\"" : OPENING_QUOTES;
        StringBuilder text = new StringBuilder();
        while (at < q.length() && closers.indexOf(q.charAt(at)) < 0) {
            if (q.startsWith("\\\"", at) || q.startsWith("\\\\", at)) {
                at++;
            }
            text.append(q.charAt(at++));
        }
        if (at++ == q.length()) {
            throw Token.error(position(start), "this quote is never closed");
        }
        Kind kind = plain;
        if (q.startsWith("*", at)) {
            kind = Kind.PREFIX;
            at++;
        } else if (q.startsWith(":", at) && startsOperand(at + 1) && !followsField()) {
            kind = Kind.FIELD;
            at++;
        }
        add(kind, text.toString(), start);
    }

    private void bare() {
        int start = at;
        while (at < q.length() && !endsWord(q.charAt(at))) {
            at++;
        }
        String word = q.substring(start, at);
        int colon = word.indexOf(':');
        if (!followsField() && isFieldColon(q.substring(start), colon)) {
            add(Kind.FIELD, word.substring(0, colon), start);
            at = start + colon + 1;
            return;
        }
        int star = word.indexOf('*');
        if (star < 0) {
            add(followsField() ? Kind.WORD : operatorOrWord(word), word, start);
        } else if (star == word.length() - 1) {
            add(Kind.PREFIX, word.substring(0, star), start);
        } else {
            throw Token.error(position(start + star), "* can only end a word, as in brak*; quote the word to match it");
        }
    }

    private static Kind operatorOrWord(String word) {
        return switch (word) {
            case "AND", "&&" -> Kind.AND;
            case "OR", "||", "|" -> Kind.OR;
            case "NOT" -> Kind.NOT;
            default -> Kind.WORD;
        };
    }

    private boolean followsField() {
        return !tokens.isEmpty() && tokens.get(tokens.size() - 1).kind() == Kind.FIELD;
    }

    private boolean startsOperand(int index) {
        return index < q.length() && !isBlank(q.charAt(index)) && ")-".indexOf(q.charAt(index)) < 0;
    }

    private static boolean endsWord(char c) {
        return isBlank(c) || c == '(' || c == ')' || OPENING_QUOTES.indexOf(c) >= 0;
    }

    private static boolean isBlank(char c) {
        return Character.isSpaceChar(c) || Character.isISOControl(c);
    }

    private void add(Kind kind, String text, int start) {
        tokens.add(new Token(kind, text, position(start)));
    }

    private int position(int index) {
        return q.codePointCount(0, index) + 1;
    }
}
