package dev.cooccur.mining.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/** The 64-bit hashes by which stories are known again. They are stored, so this function must never change. */
public final class Fingerprints {
    private Fingerprints() {}

    public static long of(String text) {
        UUID digest = UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }
}
