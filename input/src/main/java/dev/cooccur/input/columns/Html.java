package dev.cooccur.input.columns;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.jspecify.annotations.Nullable;

/** The words that a reader of some HTML would see. */
public final class Html {
    private static final Pattern TAGS =
            Pattern.compile("(?i)^<(p|div|html|body|span|h\\d|ul|ol|table|pre|blockquote|!doctype)[ >]|</p>|<br ?/?>");

    private Html() {}

    /** Whether the text is written in HTML, as opposed to mentioning a tag. */
    static boolean isHtml(String text) {
        return TAGS.matcher(text).find();
    }

    /** Undoes the three escapes that chat programs apply to plain text. */
    static String unescape(String text) {
        return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }

    /** The text with a line for each block, without the elements that the CSS selector {@code omitted} matches. */
    public static String toText(String html, @Nullable String omitted) {
        Element body = Jsoup.parse(html).body();
        if (omitted != null) {
            body.select(omitted).remove();
        }
        StringBuilder text = new StringBuilder();
        body.traverse(new NodeVisitor() {
            @Override
            public void head(Node node, int depth) {
                if (node instanceof TextNode words) {
                    text.append(words.text());
                } else {
                    tail(node, depth);
                }
            }

            @Override
            public void tail(Node node, int depth) {
                if (node instanceof Element element && (element.isBlock() || element.nameIs("br"))) {
                    text.append('\n');
                }
            }
        });
        return text.toString()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
