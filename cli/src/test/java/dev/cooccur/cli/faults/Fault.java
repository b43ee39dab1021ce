package dev.cooccur.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What the {@link Soak} does to a process. Each fault ends with the process running again, though not yet recovered. */
enum Fault {
    KILL {
        @Override
        void strike(Node victim, Random random) throws Exception {
            victim.kill();
            victim.start();
        }
    },
    KILL_WHILE_RECOVERING {
        @Override
        void strike(Node victim, Random random) throws Exception {
            KILL.strike(victim, random);
            Thread.sleep(random.nextInt(10_000));
            victim.checkAlive();
            KILL.strike(victim, random);
        }
    },
    RESTART {
        @Override
        void strike(Node victim, Random random) throws Exception {
            victim.stop();
            victim.start();
        }
    },
    /** Half of the pauses outlast the session and the transaction timeout. */
    PAUSE {
        @Override
        void strike(Node victim, Random random) throws Exception {
            victim.signal("STOP");
            Thread.sleep(random.nextBoolean() ? random.nextInt(3000) : 11_000 + random.nextInt(4000));
            victim.signal("CONT");
        }
    },
    LOSE_STATE {
        @Override
        void strike(Node victim, Random random) throws Exception {
            victim.kill();
            victim.deleteState();
            victim.start();
        }
    },
    /** Flips a bit in, truncates or deletes about a fifth of the local files. */
    DAMAGE_STATE {
        @Override
        void strike(Node victim, Random random) throws Exception {
            victim.kill();
            for (Path file : victim.stateFiles()) {
                byte[] bytes = Files.readAllBytes(file);
                if (bytes.length > 0 && random.nextInt(5) == 0) {
                    int at = random.nextInt(bytes.length);
                    switch (random.nextInt(3)) {
                        case 0 -> {
                            bytes[at] ^= 1;
                            Files.write(file, bytes);
                        }
                        case 1 -> Files.write(file, Arrays.copyOf(bytes, at));
                        default -> Files.delete(file);
                    }
                }
            }
            victim.start();
        }
    },
    KILL_IN_REBUILD {
        @Override
        void strike(Node victim, Random random) throws Exception {
            victim.call("POST", "/v1/rebuild", "");
            Thread.sleep(random.nextInt(700));
            KILL.strike(victim, random);
        }
    },
    /** Folding accents makes every document be analysed again, and changes none of the ledger's words. */
    KILL_IN_ANALYSIS {
        @Override
        void strike(Node victim, Random random) throws Exception {
            Node.until("the analysis changes", () -> {
                Node.Reply current = victim.get("/v1/analysis");
                assertThat(current.status()).as(current.body()).isIn(0, 200, 503);
                if (current.status() != 200) {
                    return false;
                }
                boolean fold = !current.json().findPath("fold_accents").asBoolean();
                Node.Reply change =
                        victim.call("PUT", "/v1/analysis", "{\"version\": 2, \"fold_accents\": " + fold + "}");
                assertThat(change.status()).as(change.body()).isIn(0, 200, 202, 409, 503);
                return change.status() / 100 == 2;
            });
            Thread.sleep(random.nextInt(1500));
            KILL.strike(victim, random);
        }
    },
    /** Leaves 16 to 80 MiB, so that sometimes only writes stop and sometimes indexing too. */
    FULL_DISK {
        @Override
        void strike(Node victim, Random random) throws Exception {
            long left = (16L + random.nextInt(64)) << 20;
            Path ballast = victim.data.resolve("ballast");
            Node.run(
                    "fallocate",
                    "--length",
                    String.valueOf(victim.data.toFile().getUsableSpace() - left),
                    ballast.toString());
            Node.until("writes are refused", () -> {
                victim.checkAlive();
                return victim.call("DELETE", "/v1/documents/absent", "").status() == 507;
            });
            Thread.sleep(random.nextInt(5000));
            victim.ready();
            Files.delete(ballast);
        }
    };

    /** Those that a broker without an instance can suffer. */
    static final List<Fault> OF_BROKERS = List.of(KILL, KILL_WHILE_RECOVERING, RESTART, PAUSE);

    /** Those that a process lives through. */
    static final List<Fault> SURVIVED = List.of(PAUSE, FULL_DISK);

    abstract void strike(Node victim, Random random) throws Exception;
}
