package dev.cooccur.serdes;

/**
 * How far one partition of a source topic has been read.
 *
 * @param topicId Kafka's id of the topic, which differs if the topic is deleted and made again
 * @param firstTopicId the id of the first topic of this name that was read
 * @param mapping the fingerprint of the options that it was read with
 * @param offset the first offset not yet read
 * @param missed offsets that Kafka deleted before they were read
 */
public record SourcePosition(String topicId, String firstTopicId, String mapping, long offset, long missed) {}
