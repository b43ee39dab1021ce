package dev.cooccur.server.cluster;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.server.cluster.Peers.Peer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Calls to a peer that is frozen: its system takes connections, and nobody reads them. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PeersTest {
    @Test
    void aQuestionTooLargeForTheSocketsBuffersRunsOutOfTime() throws IOException {
        try (ServerSocket frozen = listen();
                Peers peers = new Peers("index", null, address -> false)) {
            PeerCall call = peers.start(at(frozen), "call", "x".repeat(32 << 20), String.class, Duration.ZERO);

            assertThatThrownBy(call::await)
                    .isInstanceOf(ShardsUnavailableException.class)
                    .hasMessageContaining("no answer from " + at(frozen).address());
            call.end();
        }
    }

    @Test
    void endingACallFreesItFromAWrite() throws IOException {
        try (ServerSocket frozen = listen();
                Peers peers = new Peers("index", null, address -> false)) {
            PeerCall call = peers.start(at(frozen), "call", "x".repeat(32 << 20), String.class, Duration.ofDays(1));
            try (Socket socket = frozen.accept()) {
                socket.getInputStream().read();

                call.end();

                assertThatThrownBy(call::await).isInstanceOf(RuntimeException.class);
            }
        }
    }

    @Test
    void endingACallClosesItsConnection() throws IOException {
        try (ServerSocket frozen = listen();
                Peers peers = new Peers("index", null, address -> false)) {
            PeerCall call = peers.start(at(frozen), "call", "x", String.class, Duration.ofDays(1));
            try (Socket socket = frozen.accept()) {
                call.end();

                // Returns only at the end of the stream.
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    }

    private static Peer at(ServerSocket socket) {
        return new Peer("127.0.0.1:" + socket.getLocalPort(), List.of(0));
    }
}
