package dev.cooccur.sets.exact;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every exact method, with its paper's parameters. */
public final class ExactMethods {
    private ExactMethods() {}

    /** Returns the methods by name, from the simplest to the most elaborate. */
    public static Map<String, ExactMethod> all() {
        Map<String, ExactMethod> methods = new LinkedHashMap<>();
        methods.put("merge", SortedArrays.MERGE);
        methods.put("binary", SortedArrays.BINARY_SEARCH);
        methods.put("galloping", SortedArrays.GALLOPING);
        methods.put("baeza-yates", SortedArrays.MUTUAL_PARTITIONING);
        methods.put("kernel", SortedArrays.KERNEL);
        methods.put("skipper", new Skipper());
        methods.put("lookup", new Lookup());
        methods.put("rangroupscan-1", new RanGroupScan(1));
        methods.put("rangroupscan-2", new RanGroupScan(2));
        methods.put("bstl", BitBuckets.MERGING);
        methods.put("bit", BitBuckets.GALLOPING);
        methods.put("hash", HashProbing.ALWAYS);
        methods.put("ultimate", HashProbing.ULTIMATE);
        methods.put("cohen-porat", CohenPoratTree::new);
        methods.put("empty-intervals", EmptyIntervals::new);
        return Collections.unmodifiableMap(methods);
    }
}
