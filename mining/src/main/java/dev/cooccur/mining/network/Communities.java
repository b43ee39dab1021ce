package dev.cooccur.mining.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides a small weighted graph into communities of high modularity, by the Louvain method: each node moves to the
 * neighbouring community that gains most, until none does; then each community becomes one node, and it begins again.
 * Nodes are visited in order, so one graph always gives one answer.
 *
 * <p>JGraphT's modularity clustering ignores weights, without which a network that keeps its weak links has no
 * structure.
 */
final class Communities {
    /** A move must gain more than rounding can, or two equally good communities would trade a node for ever. */
    private static final double LEAST_GAIN = 1e-12;

    private Communities() {}

    /** Each node's community, numbered from 0 in order of first appearance. A node without edges is alone in its own. */
    static int[] of(int nodes, List<Edge> edges) {
        double[][] weights = new double[nodes][nodes];
        for (Edge edge : edges) {
            weights[edge.a()][edge.b()] = edge.weight();
            weights[edge.b()][edge.a()] = edge.weight();
        }
        int[] communities = IntStream.range(0, nodes).toArray();
        while (true) {
            int[] moved = renumber(moveNodes(weights));
            int remaining = Arrays.stream(moved).max().orElse(-1) + 1;
            if (remaining == weights.length) {
                return communities;
            }
            Arrays.setAll(communities, node -> moved[communities[node]]);
            weights = contract(weights, moved, remaining);
        }
    }

    private static int[] moveNodes(double[][] weights) {
        int[] communities = IntStream.range(0, weights.length).toArray();
        double[] degrees = Arrays.stream(weights)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double[] communityDegrees = degrees.clone();
        double total = Arrays.stream(degrees).sum();
        for (boolean anyMoved = total > 0; anyMoved; ) {
            anyMoved = false;
            for (int node = 0; node < weights.length; node++) {
                int old = communities[node];
                communityDegrees[old] -= degrees[node];
                int best = bestCommunity(node, weights[node], communities, communityDegrees, degrees[node] / total);
                communityDegrees[best] += degrees[node];
                communities[node] = best;
                anyMoved |= best != old;
            }
        }
        return communities;
    }

    /** The community to which the node's edges weigh most beyond what chance gives a node with its share of degree. */
    private static int bestCommunity(
            int node, double[] edges, int[] communities, double[] communityDegrees, double share) {
        double[] weightTo = new double[edges.length];
        for (int other = 0; other < edges.length; other++) {
            weightTo[communities[other]] += other == node ? 0 : edges[other];
        }
        int best = communities[node];
        double bestGain = weightTo[best] - share * communityDegrees[best];
        for (int community = 0; community < weightTo.length; community++) {
            double gain = weightTo[community] - share * communityDegrees[community];
            if (weightTo[community] > 0 && gain > bestGain + LEAST_GAIN) {
                best = community;
                bestGain = gain;
            }
        }
        return best;
    }

    private static int[] renumber(int[] communities) {
        List<Integer> inOrder = Arrays.stream(communities).distinct().boxed().toList();
        return Arrays.stream(communities).map(inOrder::indexOf).toArray();
    }

    /** The graph whose nodes are the communities. The edges within one become its loop. */
    private static double[][] contract(double[][] weights, int[] communities, int count) {
        double[][] contracted = new double[count][count];
        for (int a = 0; a < weights.length; a++) {
            for (int b = 0; b < weights.length; b++) {
                contracted[communities[a]][communities[b]] += weights[a][b];
            }
        }
        return contracted;
    }
}
