package org.weir.agent.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Route;

/** How a split flow's traffic lies on its paths, beside what the solve allots to them. Immutable. */
final class Spread {

    /** The switch hashes each connection to one of so many buckets. */
    static final int BUCKETS = 32;

    private static final double TOLERANCE = 1.1;
    /** Other flows with less than this part of an arc are not worth slowing a split flow for. */
    private static final double SLIGHT = 0.05;

    private final Route route;
    private final List<Double> allotted;
    /** For each path, the part of its traffic that it has room for. */
    private final double[] fitting;
    private final boolean[] shared;

    Spread(Market market, Share share, Route route) {
        this.route = route;
        allotted = sharesOf(share.pathRates());
        fitting = new double[allotted.size()];
        shared = new boolean[allotted.size()];
        for (int path = 0; path < fitting.length; path++) {
            double rate = share.pathRates().get(path);
            List<ArcId> own = new ArrayList<>(route.paths().get(path));
            own.removeIf(arc -> route.paths().stream().allMatch(other -> other.contains(arc)));
            double room = rate + own.stream().mapToDouble(market::spare).min().orElse(0);
            double sent = route.shares().get(path) * share.rate();
            fitting[path] = sent > TOLERANCE * room ? room / sent : 1;
            shared[path] = own.stream().anyMatch(arc ->
                    rate + market.spare(arc) < sent && (1 - SLIGHT) * market.load(arc) > rate);
        }
    }

    static List<Double> sharesOf(List<Double> rates) {
        double sum = rates.stream().mapToDouble(Double::doubleValue).sum();
        return rates.stream().map(rate -> sum > 0 ? rate / sum : 1.0 / rates.size()).collect(Collectors.toList());
    }

    /** Deals the buckets out in these shares. Those that can, keep their path, and so do their connections. */
    static List<Integer> deal(List<Double> shares, List<Integer> before) {
        int[] due = new int[shares.size()];
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            due[best(shares.size(), path -> shares.get(path) * BUCKETS - due[path])]++;
        }
        Integer[] buckets = new Integer[BUCKETS];
        for (int bucket = 0; bucket < before.size(); bucket++) {
            int path = before.get(bucket);
            if (path >= 0 && due[path] > 0) {
                buckets[bucket] = path;
                due[path]--;
            }
        }
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            if (buckets[bucket] == null) {
                buckets[bucket] = best(due.length, path -> due[path]);
                due[buckets[bucket]]--;
            }
        }
        return List.of(buckets);
    }

    /** Tells whether a path gets more than it has room for. */
    boolean isSkewed() {
        return Arrays.stream(fitting).anyMatch(part -> part < 1);
    }

    /** Returns the part of its limit at which the flow takes from no other flow, as it is spread now. */
    double harmlessPart() {
        return IntStream.range(0, fitting.length).filter(path -> shared[path]).mapToDouble(path -> fitting[path]).min()
                .orElse(1);
    }

    /**
     * Returns the route with buckets moved from the path that has most too much to the one that lacks most. It is not
     * known which buckets hold connections, so each attempt begins at another.
     */
    Route.Builder corrected(int attempt) {
        IntToDoubleFunction excess = path -> route.shares().get(path) - allotted.get(path);
        int from = best(fitting.length, excess);
        int to = best(fitting.length, path -> -excess.applyAsDouble(path));
        List<Integer> buckets = new ArrayList<>(route.buckets());
        int held = Collections.frequency(buckets, from);
        double perBucket = route.shares().get(from) / held;
        long left = Math.min(held - 1, Math.max(1, Math.round(excess.applyAsDouble(from) / perBucket)));
        for (int step = 0; left > 0; step++) {
            int bucket = (step + attempt * (BUCKETS / 3)) % BUCKETS;
            if (buckets.get(bucket) == from) {
                buckets.set(bucket, to);
                left--;
            }
        }
        return new Route.Builder().from(route).buckets(buckets).shares(allotted);
    }

    private static int best(int count, IntToDoubleFunction score) {
        return IntStream.range(0, count).boxed().max(Comparator.comparingDouble(score::applyAsDouble)).orElseThrow();
    }
}
