package dev.cooccur.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TokensTest {
    @Test
    void asciiIsCutWhereLuceneCutsIt() {
        String likely = "aZ09_.',;: ";
        for (int seed = 0; seed < 50_000; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder(seed % 100 == 0 ? "a".repeat(250) : "");
            for (int i = 0; i < 10; i++) {
                text.append(
                        random.nextInt(5) == 0
                                ? (char) random.nextInt(128)
                                : likely.charAt(random.nextInt(likely.length())));
            }
            assertThat(Tokens.asciiBounds(text.toString()).toIntArray())
                    .as("seed %d: %s", seed, text)
                    .isEqualTo(Tokens.unicodeBounds(text.toString()).toIntArray());
        }
    }
}
