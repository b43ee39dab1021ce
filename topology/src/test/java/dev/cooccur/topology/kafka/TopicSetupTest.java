package dev.cooccur.topology.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class TopicSetupTest {
    @Test
    void withoutTopicIdsAnIndexIsKnownByTheTimeOfItsCreation() {
        assertThat(TopicSetup.identity(Uuid.ZERO_UUID, 1000))
                .isEqualTo(TopicSetup.identity(Uuid.ZERO_UUID, 1000))
                .isNotEqualTo(TopicSetup.identity(Uuid.ZERO_UUID, 1001));
        Uuid id = Uuid.randomUuid();
        assertThat(TopicSetup.identity(id, 1000))
                .as("the folder that earlier versions used")
                .isEqualTo(id);
    }
}
