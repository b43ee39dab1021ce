package dev.cooccur.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Chooses the files of a folder or an archive that hold documents. The export of a whole account has its messages
 * among lists of users, settings and media, which are left out.
 */
final class FolderContents {
    private static final Pattern HIDDEN =
            Pattern.compile("(?s)(.*/)?((\\.(?!/)|~\\$).*|__MACOSX(/.*)?|Thumbs\\.db|desktop\\.ini)");

    /** An export that has a file matching {@code marker} has its documents in the files matching {@code documents}. */
    private record Export(Pattern marker, Pattern documents) {
        Export(String marker, String documents) {
            this(Pattern.compile("(.*/)?" + marker), Pattern.compile("(.*/)?" + documents));
        }
    }

    private static final List<Export> EXPORTS = List.of(
            // Twitter. Direct messages are private, and liked tweets have no time.
            new Export("(account|manifest)\\.js", "(data/)?tweets?(-part\\d+)?\\.js"),
            // Slack.
            new Export("(channels|users)\\.json", "[^/]+/\\d{4}-\\d\\d-\\d\\d\\.json"),
            // Discord's data package.
            new Export("(?i:messages)/index\\.json", "c?\\d+/messages\\.(json|csv)"));

    private FolderContents() {}

    /** Hidden files, and the lock files of Office. */
    static boolean isHidden(String path) {
        return HIDDEN.matcher(path).matches();
    }

    /** Tells which of the {@code paths}, with slashes between their parts, to read. */
    static Predicate<String> selector(List<String> paths) {
        for (Export export : EXPORTS) {
            Predicate<String> holdsDocuments = export.documents.asMatchPredicate();
            if (paths.stream().anyMatch(export.marker.asMatchPredicate())
                    && paths.stream().anyMatch(holdsDocuments)) {
                return holdsDocuments.and(path -> !isHidden(path));
            }
        }
        return path -> !isHidden(path);
    }
}
