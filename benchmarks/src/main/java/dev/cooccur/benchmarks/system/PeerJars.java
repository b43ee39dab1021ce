package dev.cooccur.benchmarks.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The jars of OpenSearch and DuckDB. They are large, so {@code benchmarks/peers} fetches them only when they are run. */
final class PeerJars {
    private static final int OLDEST_JAVA = 21;

    private PeerJars() {}

    /** Fetches the jars and compiles OpenSearch's entry point, unless that is done. */
    static List<String> classPath(Path checkout) throws IOException {
        if (Runtime.version().feature() < OLDEST_JAVA) {
            throw new IOException("OpenSearch 3 needs Java " + OLDEST_JAVA + " or later; set JAVA_HOME to one");
        }
        Path pom = checkout.resolve("benchmarks/peers/pom.xml");
        Path jars = pom.resolveSibling("target/classpath");
        if (jars.toFile().lastModified() < pom.toFile().lastModified()) {
            ServerProcess.run("mvn", "--batch-mode", "--quiet", "--file", pom.toString());
        }
        List<String> entries = new ArrayList<>(List.of(Files.readString(jars).split(":", -1)));
        entries.add(jars.resolveSibling("classes").toString());
        return entries;
    }
}
