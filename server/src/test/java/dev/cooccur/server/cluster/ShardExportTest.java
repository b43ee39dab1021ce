package dev.cooccur.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.server.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardExportTest {
    private static final int DOCUMENTS = 1_000;

    @Test
    void anExportOutlivesARebuildThatPurgesItsSnapshot() throws IOException {
        TestServer server = TestServer.empty();
        server.send(documents(1, "old"));
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (size() == 0) {
                    server.send(documents(2, "new"));
                    // The first seals and purges; by the end of the second, what it replaced has left the store.
                    server.call("POST", "/v1/rebuild?wait=true").ok();
                    server.call("POST", "/v1/rebuild?wait=true").ok();
                }
                super.write(bytes, offset, length);
            }
        };

        server.server().cluster().export(out);

        List<String> lines = out.toString(UTF_8).lines().toList();
        assertThat(lines).doesNotHaveDuplicates();
        Map<Integer, String> loaded = new HashMap<>();
        lines.stream()
                .map(TestServer::parse)
                .forEach(line ->
                        loaded.put(line.get("id").asInt(), line.get("text").asText()));
        assertThat(loaded)
                .hasSize(DOCUMENTS)
                .allSatisfy((id, text) -> assertThat(text).isEqualTo(id % 2 == 0 ? "new" : "old"));
    }

    private static List<String> documents(int every, String text) {
        return IntStream.range(0, DOCUMENTS)
                .filter(id -> id % every == 0)
                .mapToObj(id -> "{\"id\":\"" + id + "\",\"text\":\"" + text + "\"}")
                .toList();
    }
}
