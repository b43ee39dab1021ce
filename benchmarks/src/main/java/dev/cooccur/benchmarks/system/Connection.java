package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Locale;

/**
 * One kept-alive HTTP/1.1 connection to loopback, used by one thread. It is a bare socket because the JDK's client
 * hands each exchange between threads, which takes longer than many of the answers that are timed.
 */
final class Connection implements Closeable {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final int BUFFER_BYTES = 64 << 10;
    private static final int TIMEOUT_MILLIS = 600_000;

    private final Socket socket;
    private final InputStream in;
    private final OutputStream out;

    record Call(String method, String target, byte[] body) {
        static Call get(String target) {
            return new Call("GET", target, new byte[0]);
        }

        static Call post(String target, String body) {
            return new Call("POST", target, body.getBytes(UTF_8));
        }
    }

    Connection(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        in = new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES);
        out = new BufferedOutputStream(socket.getOutputStream(), BUFFER_BYTES);
    }

    /** Returns the whole body of the answer. Any status but 200 is a failure. */
    byte[] send(Call call) throws IOException {
        String head = call.method() + " " + call.target() + " HTTP/1.1\r\nHost: 127.0.0.1:" + socket.getPort()
                + "\r\nContent-Type: application/json\r\nContent-Length: " + call.body().length + "\r\n\r\n";
        out.write(head.getBytes(UTF_8));
        out.write(call.body());
        out.flush();
        return readAnswer(in, call);
    }

    static byte[] readAnswer(InputStream in, Call call) throws IOException {
        String status = line(in);
        int length = -1;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            if (header.toLowerCase(Locale.ROOT).startsWith("content-length:")) {
                length = Integer.parseInt(
                        header.substring(header.indexOf(':') + 1).strip());
            }
        }
        byte[] body = length >= 0 ? exactly(in, length) : chunks(in);
        if (!status.startsWith("HTTP/1.1 200")) {
            throw new IOException(call.method() + " " + call.target() + ": " + status + " " + new String(body, UTF_8));
        }
        return body;
    }

    private static byte[] chunks(InputStream in) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int length;
        do {
            length = Integer.parseInt(line(in), 16);
            body.write(exactly(in, length));
            line(in);
        } while (length > 0);
        return body.toByteArray();
    }

    private static byte[] exactly(InputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new EOFException("the answer broke off");
        }
        return bytes;
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("the server closed the connection");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
