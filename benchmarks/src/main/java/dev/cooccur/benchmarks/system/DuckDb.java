package dev.cooccur.benchmarks.system;

import dev.cooccur.mining.Measure;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** DuckDB in this process, in memory and on every core: what an analyst with one file would pick. */
final class DuckDb implements Closeable {
    /** Runs of letters and digits, less the stop words. That is close to Cooccur's analysis, and cheaper. */
    private static final String SPLIT_TEXT = """
            CREATE TABLE postings AS
            SELECT * FROM (
              SELECT doc, unnest(list_distinct(regexp_extract_all(lower(text), '[\\pL\\pN]+'))) AS term
              FROM (SELECT row_number() OVER () AS doc, text FROM read_json(?, columns = {text: 'VARCHAR'})))
            WHERE term NOT IN (SELECT term FROM stop_words)""";

    private static final String COUNT_WORDS = """
            SELECT term, count(*) AS a FROM postings WHERE doc IN (SELECT doc FROM postings WHERE term = $1)
            GROUP BY term ORDER BY a DESC LIMIT %d""".formatted(Corpus.K + 1);

    /** Terms become numbers, and postings are kept in both orders, so that either scan can skip row groups. */
    private static final List<String> INDEX = List.of(
            "CREATE TABLE pairs AS SELECT doc, unnest(terms) AS term FROM given",
            """
            CREATE TABLE terms AS SELECT (row_number() OVER (ORDER BY term))::INTEGER AS id, term, count(*) AS f
            FROM pairs GROUP BY term ORDER BY id""",
            "CREATE TABLE inverted AS SELECT id, doc FROM pairs JOIN terms USING (term) ORDER BY id, doc",
            "CREATE TABLE forward AS SELECT doc, id FROM inverted ORDER BY doc, id",
            "CREATE TABLE lists AS SELECT doc, list(id) AS ids FROM forward GROUP BY doc ORDER BY doc",
            "DROP TABLE pairs",
            "DROP TABLE given",
            "ANALYZE");

    /** Each gives a row for every term of every hit. */
    static final List<String> WAYS = List.of(
            "SELECT id FROM forward WHERE doc IN (SELECT doc FROM inverted WHERE id = (FROM q))",
            "SELECT unnest(ids) AS id FROM lists WHERE doc IN (SELECT doc FROM inverted WHERE id = (FROM q))",
            "SELECT unnest(ids) AS id FROM lists WHERE list_contains(ids, (FROM q))");

    private static final String TOP = """
            WITH q AS (SELECT id FROM terms WHERE term = $1),
                 counts AS MATERIALIZED (SELECT id, count(*) AS a FROM (%s) GROUP BY id),
                 hits AS (SELECT max(a)::DOUBLE AS n FROM counts)
            SELECT term, a, n FROM counts JOIN terms USING (id), hits
            WHERE term <> $1 AND %s ORDER BY %s DESC, id LIMIT %d""";

    /** A native library loads only once in a process, so the driver that loaded it is kept. */
    private static @Nullable Driver driver;

    private final java.sql.Connection database;

    DuckDb(Path checkout) throws IOException, SQLException {
        database = driver(checkout).connect("jdbc:duckdb:", new Properties());
    }

    private static synchronized Driver driver(Path checkout) throws IOException {
        if (driver == null) {
            String jar = PeerJars.classPath(checkout).stream()
                    .filter(entry -> entry.contains("duckdb_jdbc"))
                    .findFirst()
                    .orElseThrow();
            ClassLoader loader =
                    new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()});
            driver = ServiceLoader.load(Driver.class, loader).findFirst().orElseThrow();
        }
        return driver;
    }

    /** Reads JSON Lines, splits their text, and returns the counts of the words that go with one. */
    Map<String, Long> fromFile(Path file, Collection<String> stopWords, String query) throws SQLException {
        try (PreparedStatement stop =
                database.prepareStatement("CREATE TABLE stop_words AS SELECT unnest(string_split(?, ' ')) AS term")) {
            stop.setString(1, String.join(" ", stopWords));
            stop.execute();
        }
        try (PreparedStatement split = database.prepareStatement(SPLIT_TEXT)) {
            split.setString(1, file.toString());
            split.execute();
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        try (PreparedStatement top = database.prepareStatement(COUNT_WORDS)) {
            top.setString(1, query);
            try (ResultSet rows = top.executeQuery()) {
                while (rows.next()) {
                    counts.put(rows.getString(1), rows.getLong(2));
                }
            }
        }
        execute(List.of("DROP TABLE postings"));
        return counts;
    }

    /** Loads the corpus's terms ready-made, so that answers can be compared with brute force. */
    void index(Corpus corpus) throws IOException, SQLException {
        Path file = Files.createTempFile("cooccur-benchmark", ".jsonl");
        try {
            try (BufferedWriter lines = Files.newBufferedWriter(file)) {
                for (int doc = 0; doc < corpus.size(); doc++) {
                    lines.append(Connection.JSON.writeValueAsString(Map.of("doc", doc, "terms", corpus.termsOf(doc))))
                            .append('\n');
                }
            }
            try (PreparedStatement read = database.prepareStatement(
                    "CREATE TABLE given AS FROM read_json(?, columns = {doc: 'INTEGER', terms: 'VARCHAR[]'})")) {
                read.setString(1, file.toString());
                read.execute();
            }
        } finally {
            Files.delete(file);
        }
        execute(INDEX);
    }

    PreparedStatement prepareTop(String way, Measure by, int documents) throws SQLException {
        boolean scored = by == Measure.JLH;
        String eligible = scored ? "a >= 3 AND a * %d > n * f".formatted(documents) : "true";
        String merit = scored ? "(a / n - f / %1$d) * (a / n) / (f / %1$d)".formatted(documents) : "a";
        return database.prepareStatement(TOP.formatted(way, eligible, merit, Corpus.K));
    }

    static Corpus.Top top(PreparedStatement statement, String query) throws SQLException {
        statement.setString(1, query);
        Map<String, Long> counts = new LinkedHashMap<>();
        long hits = 0;
        try (ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                counts.put(rows.getString(1), rows.getLong(2));
                hits = rows.getLong(3);
            }
        }
        return new Corpus.Top(hits, counts);
    }

    private void execute(List<String> statements) throws SQLException {
        for (String sql : statements) {
            try (Statement statement = database.createStatement()) {
                statement.execute(sql);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            database.close();
        } catch (SQLException failure) {
            throw new IOException(failure);
        }
    }
}
