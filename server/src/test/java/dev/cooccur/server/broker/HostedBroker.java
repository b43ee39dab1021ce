package dev.cooccur.server.broker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.topology.kafka.TopicCreator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/**
 * A real broker that behaves like a hosted one: it demands TLS and SASL, enforces ACLs, and has a policy for new topics.
 * The users {@code admin} and {@code app} have the password {@link #PASSWORD}; {@code app} starts with no rights.
 */
final class HostedBroker implements AutoCloseable {
    static final String PASSWORD = "example-password";

    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"%s\"";

    private final Path keyStore;
    private final EmbeddedBroker broker;

    /** Refuses small segments as Confluent Cloud does, and for a name with "serverless" any unusual setting. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            Map<String, String> config = topic.configs();
            if (topic.topic().startsWith("__")) {
                return;
            }
            if (topic.topic().contains("serverless") && !TopicCreator.VITAL.containsAll(config.keySet())) {
                throw new PolicyViolationException("Unsupported topic configuration.");
            }
            if (Long.parseLong(config.getOrDefault("segment.bytes", "104857600")) < 52_428_800) {
                throw new PolicyViolationException("Config property 'segment.bytes' is below the minimum of 52428800.");
            }
            if (topic.topic().contains("brief") && "-1".equals(config.get("retention.ms"))) {
                throw new PolicyViolationException("Retention is limited to 7 days.");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    HostedBroker(Path folder) throws IOException, InterruptedException {
        keyStore = folder.resolve("broker.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process generation = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keyStore.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(generation.waitFor()).isZero();

        Map<String, String> settings = new HashMap<>(trust());
        settings.put("listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("ssl.keystore.location", keyStore.toString());
        settings.put("ssl.keystore.password", PASSWORD);
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.clients.plain.sasl.jaas.config",
                LOGIN.formatted("admin", PASSWORD) + " user_admin=\"" + PASSWORD + "\" user_app=\"" + PASSWORD + "\";");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:admin;User:ANONYMOUS");
        settings.put("create.topic.policy.class.name", Policy.class.getName());
        broker = EmbeddedBroker.start(folder.resolve("kafka"), "127.0.0.1", 0, settings);
    }

    String address() {
        return broker.bootstrapServers();
    }

    /** The properties of a client. */
    Map<String, String> login(String user, String password) {
        Map<String, String> client = new HashMap<>(trust());
        client.put("security.protocol", "SASL_SSL");
        client.put("sasl.mechanism", "PLAIN");
        client.put("sasl.jaas.config", LOGIN.formatted(user, password) + ";");
        return client;
    }

    Admin admin() {
        Map<String, Object> config = new HashMap<>(login("admin", PASSWORD));
        config.put("bootstrap.servers", address());
        return Admin.create(config);
    }

    /** Lets {@code app} do this with every resource of the type whose name starts with the prefix. */
    void grant(ResourceType type, String prefix, AclOperation... operations) throws Exception {
        ResourcePattern resources = new ResourcePattern(type, prefix, PatternType.PREFIXED);
        List<AclBinding> acls = Stream.of(operations)
                .map(operation -> new AclBinding(
                        resources, new AccessControlEntry("User:app", "*", operation, AclPermissionType.ALLOW)))
                .toList();
        try (Admin admin = admin()) {
            admin.createAcls(acls).all().get();
            Pipelines.until(() ->
                    admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
        }
    }

    private Map<String, String> trust() {
        return Map.of("ssl.truststore.location", keyStore.toString(), "ssl.truststore.password", PASSWORD);
    }

    @Override
    public void close() {
        broker.close();
    }
}
