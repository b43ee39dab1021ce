package dev.cooccur.benchmarks.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TurnTest {
    private final List<HttpServer> servers = new ArrayList<>();
    private final StringBuilder order = new StringBuilder();

    @AfterEach
    void stop() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void serversAreTimedInAlternation() throws IOException {
        List<Turn> turns = List.of(turnAt('a'), turnAt('b'));
        Turn.takeAll(turns);
        assertThat(order()).matches("(a++b++){4}");
        assertThat(turns).allSatisfy(turn -> assertThat(turn.millis()).isPositive());
    }

    private Turn turnAt(char name) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            note(name);
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        servers.add(server);
        return new Turn(server.getAddress().getPort(), List.of(Connection.Call.get("/")));
    }

    private synchronized void note(char name) {
        order.append(name);
    }

    private synchronized String order() {
        return order.toString();
    }
}
