package dev.cooccur.index.testing;

import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Seeded, generated documents, changes and queries. Words are w0, w1 and so on, with frequencies that fall off as in
 * text, and some tend to come together. Each document has a field, {@code make}.
 */
public final class Workload {
    /** Document times lie in this many milliseconds before the index's clock as it starts. */
    public static final int SPAN = 10_000;

    private static final int WORDS = 3_000;

    private final Random random;
    private final TestIndex index;
    private final long start;
    private final int maxWords;
    private int ids;

    public Workload(long seed, TestIndex index) {
        this(seed, index, 14);
    }

    /** Long documents give a segment the budget for filters beyond the exact ones. */
    public Workload(long seed, TestIndex index, int maxWords) {
        this.maxWords = maxWords;
        this.random = new Random(seed);
        this.index = index;
        this.start = index.now() - SPAN;
    }

    public Random random() {
        return random;
    }

    /** Makes about this many changes, mostly additions, among punctuations, rebuilds, lulls and restarts. */
    public void change(int changes) {
        for (int i = 0; i < changes; i++) {
            int draw = random.nextInt(1000);
            if (draw < 850 || ids == 0) {
                index.add(document("d" + ids++));
            } else if (draw < 920) {
                index.add(document("d" + random.nextInt(ids)));
            } else if (draw < 960) {
                index.delete("d" + random.nextInt(ids));
            } else if (draw < 996) {
                index.maintain();
            } else if (draw < 998) {
                index.advanceClock(1_000);
                index.maintain();
            } else if (draw < 999) {
                index.restart();
            } else {
                index.rebuild();
            }
        }
    }

    /** A document whose time mostly follows the order of arrival, with many ties, and is sometimes anywhere. */
    public Document document(String id) {
        StringJoiner text = new StringJoiner(" ");
        for (int words = random.nextInt(maxWords); words > 0; words--) {
            int word = wordNumber();
            text.add("w" + word);
            if (word % 3 == 0 && random.nextBoolean()) {
                text.add("w" + (word * 7 + 500) % WORDS);
            }
        }
        long time = start + (random.nextInt(8) == 0 ? random.nextInt(SPAN) : ids / 3 * 3 % SPAN);
        return new Document(id, time, text.toString(), List.of(), Map.of("make", List.of("m" + wordNumber() % 40)));
    }

    public String word() {
        return "w" + wordNumber();
    }

    /** A query of any kind, or null for all documents. */
    public String query() {
        return switch (random.nextInt(12)) {
            case 0 -> null;
            case 1 -> word() + " " + word();
            case 2 -> word() + " OR " + word();
            case 3 -> "(" + word() + " OR " + word() + ") -" + word();
            case 4 -> "-" + word();
            case 5 -> "w" + random.nextInt(30) + "* " + (random.nextBoolean() ? word() : "");
            case 6 -> "make:m" + random.nextInt(5);
            case 7 -> "\"w" + random.nextInt(3) + " w" + random.nextInt(3) + "\" OR (" + word() + " NOT w1)";
            case 8 -> "w" + random.nextInt(4);
            default -> word();
        };
    }

    public Window window() {
        if (random.nextInt(5) < 2) {
            return Window.ALL_TIME;
        }
        int reach = Math.min(SPAN, ids + 1);
        long one = start + random.nextInt(reach);
        long other = start + random.nextInt(random.nextBoolean() ? reach : SPAN + 1);
        return new Window(Math.min(one, other), Math.max(one, other));
    }

    private int wordNumber() {
        return (int) Math.pow(WORDS, random.nextDouble()) - 1;
    }
}
