package dev.cooccur.input.ids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatsTest {
    @ParameterizedTest
    @ValueSource(ints = {64, 1 << 19})
    void countsLikeAMapOnTheHeapAndOnDisk(int heapSlots) throws IOException, NoSuchAlgorithmException {
        Random random = new Random(heapSlots);
        MessageDigest sha = MessageDigest.getInstance("SHA-256");
        Map<Integer, Integer> expected = new HashMap<>();
        try (Repeats repeats = new Repeats(heapSlots)) {
            for (int i = 0; i < 30_000; i++) {
                int key = random.nextInt(15_000);
                assertThat(repeats.add(sha.digest(Integer.toString(key).getBytes(UTF_8))))
                        .isEqualTo(expected.merge(key, 1, Integer::sum));
            }
        }
    }

    @Test
    void keysThatShareHalfTheirBitsAreNoRepeats() throws IOException {
        try (Repeats repeats = new Repeats()) {
            for (long half = 1; half < 100; half++) {
                assertThat(repeats.add(
                                ByteBuffer.allocate(16).putLong(0).putLong(half).array()))
                        .isEqualTo(1);
                assertThat(repeats.add(
                                ByteBuffer.allocate(16).putLong(half).putLong(0).array()))
                        .isEqualTo(1);
            }
        }
    }

    @Test
    void pastTheHeapOnlyTrueRepeatsAreNumberedAndTheirFormerIdsAreKnown() throws IOException {
        try (Ids ids = new Ids()) {
            List<String> rewritten = new ArrayList<>();
            List<String> former = new ArrayList<>();
            for (int i = 0; i < 900_000; i++) {
                Ids.Numbered id = ids.distinctInLoad(Integer.toString(i));
                if (id.id().contains("~")) {
                    rewritten.add(id.id());
                }
                if (id.former() != null) {
                    former.add(id.former());
                }
            }
            assertThat(rewritten).isEmpty();
            // What version 0.1.0 prints for a table with these ids.
            assertThat(former).containsExactly("771025~771026");
            assertThat(ids.distinctInLoad("7")).isEqualTo(new Ids.Numbered("7~2", null));
            assertThat(ids.distinctInLoad("500000")).isEqualTo(new Ids.Numbered("500000~2", "500000~900002"));
        }
    }
}
