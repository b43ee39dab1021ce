package dev.cooccur.benchmarks.opensearch;

import java.util.List;
import java.util.Map;
import org.opensearch.Version;
import org.opensearch.common.logging.LogConfigurator;
import org.opensearch.common.settings.Settings;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.transport.Netty4ModulePlugin;

/** One OpenSearch node on loopback. Only a subclass can pass a plugin from the class path. */
public final class OpenSearchNode extends Node {
    private OpenSearchNode(Settings settings) {
        super(
                InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "benchmark"),
                List.of(httpPlugin()),
                true);
    }

    private static PluginInfo httpPlugin() {
        String name = Netty4ModulePlugin.class.getName();
        return new PluginInfo(name, "HTTP", "1", Version.CURRENT, "21", name, null, List.of(), false);
    }

    /** Takes a folder and an HTTP port, and runs until it is stopped. */
    public static void main(String[] args) throws Exception {
        Settings settings = Settings.builder()
                .put("path.home", args[0])
                .put("http.port", args[1])
                .put("transport.port", 0)
                .put("network.host", "127.0.0.1")
                .put("discovery.type", "single-node")
                .put("cluster.routing.allocation.disk.threshold_enabled", false)
                .build();
        LogConfigurator.setNodeName("benchmark");
        LogConfigurator.configureWithoutConfig(settings);
        new OpenSearchNode(settings).start();
        Thread.currentThread().join();
    }
}
