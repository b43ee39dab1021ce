package dev.cooccur.alerting.log;

import dev.cooccur.topology.kafka.TopicFollower;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Reads a feed's committed records from an offset on, at one thread's own pace and however far behind. */
public final class FeedReader implements AutoCloseable {
    private final Feed feed;
    private final TopicFollower follower;

    FeedReader(Feed feed, TopicFollower follower) {
        this.feed = feed;
        this.follower = follower;
    }

    /** The next entries, or none if the timeout passes first. */
    public List<AlertHistory.Entry> poll(Duration timeout) {
        List<AlertHistory.Entry> entries = new ArrayList<>();
        follower.poll(timeout)
                .forEach(record -> (feed == Feed.ALERTS ? AlertRecords.alert(record) : AlertRecords.end(record))
                        .ifPresent(entries::add));
        return entries;
    }

    @Override
    public void close() {
        follower.close();
    }
}
