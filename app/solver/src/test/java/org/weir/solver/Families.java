package org.weir.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/** Seeded families of problems, each hard in its own way. */
enum Families {
    MIXED(random -> mixed(random, tangle(random, 1))),
    WIDE_RANGE_LOG(random -> plain(wideRange(random), () -> Utility.log(spread(random, 0.1, 10)))),
    WIDE_RANGE_MIXED(random -> mixed(random, wideRange(random))),
    WIDE_RANGE_LINEAR(random -> plain(wideRange(random), () -> Utility.linear(0, spread(random, 0.1, 10)))),
    WIDE_RANGE_ALPHA(random -> oneAlpha(random, wideRange(random), spread(random, 0.1, 8))),
    TINY_UNIT(random -> mixed(random, tangle(random, 1e-9))),
    HUGE_UNIT(random -> mixed(random, tangle(random, 1e12))),
    ALPHA_TENTH(random -> oneAlpha(random, tangle(random, 1), 0.1)),
    ALPHA_EIGHT(random -> oneAlpha(random, tangle(random, 0.01), 8)),
    EVERY_ALPHA(random -> plain(tangle(random, 1), () -> Utility.alphaFair(1, spread(random, 0.1, 8)))),
    IDENTICAL_ARCS(random -> mixed(random, tangle(random, 1).twinned())),
    TIED_LINEAR(random -> plain(tangle(random, 1), () -> Utility.linear(0, 1))),
    TIED_LINEAR_ON_IDENTICAL_ARCS(random -> plain(
            Networks.fatTree(random, 4, 1 + random.nextInt(200), 10).twinned(), () -> Utility.linear(0, 1))),
    LINEAR_WITH_LOOSE_MAX(Families::linearWithLooseMax),
    FILLED_BY_GUARANTEES(Families::filledByGuarantees),
    DEAD_ARCS(Families::deadArcs),
    CONTROLLER(random -> controller(random, Networks.fatTree(random, 4, 1 + random.nextInt(400), 1000)));

    static final double NO_MAX = Double.POSITIVE_INFINITY;

    private final Function<Random, Problem> generator;

    Families(Function<Random, Problem> generator) {
        this.generator = generator;
    }

    Problem problem(long seed) {
        // Random's first draws hardly differ between neighbouring seeds.
        return generator.apply(new Random(seed * 0x9E3779B97F4A7C15L));
    }

    /** No non-reliability, guarantee or max. */
    static Problem plain(Networks network, Supplier<Utility> utilities) {
        Problem.Builder builder = freeArcs(network);
        for (int flow = 0; flow < network.paths.size(); flow++) {
            builder.addFlow("f" + flow, network.paths.get(flow), 0, NO_MAX, utilities.get());
        }
        return builder.build();
    }

    /** All four utilities, with guarantees, maxima and both terms of non-reliability here and there. */
    static Problem mixed(Random random, Networks network) {
        Problem.Builder builder = Problem.builder();
        int[] crossing = network.flowsByArc();
        for (int arc = 0; arc < crossing.length; arc++) {
            double capacity = network.capacity[arc];
            builder.addArc("a" + arc, capacity, sometimes(random, 0.3 * crossing[arc] / capacity),
                    sometimes(random, spread(random, 1e-6, 2) * crossing[arc] / capacity / capacity));
        }
        for (int flow = 0; flow < network.paths.size(); flow++) {
            int[] path = network.paths.get(flow);
            double share = share(network, crossing, path);
            double min = sometimes(random, share);
            double max = random.nextBoolean() ? NO_MAX : min + share * spread(random, 0.01, 100);
            builder.addFlow("f" + flow, path, min, max, anyUtility(random, share));
        }
        return builder.build();
    }

    /** What the application asks for: Mbit/s, many idle flows, a trace of risk, and an arc that caps one class. */
    static Problem controller(Random random, Networks network) {
        Problem.Builder builder = Problem.builder();
        int[] crossing = network.flowsByArc();
        for (int arc = 0; arc < crossing.length; arc++) {
            double risk = random.nextInt(20) == 0 ? 1 : 1e-6;
            builder.addArc("a" + arc, network.capacity[arc], 0,
                    risk * crossing[arc] / Math.pow(network.capacity[arc], 2));
        }
        int classCap = builder.addArc("class", network.capacity[0] / 2, 0, 0);
        for (int flow = 0; flow < network.paths.size(); flow++) {
            int[] path = network.paths.get(flow);
            double share = share(network, crossing, path);
            double min = flow % 10 == 1 ? share * random.nextDouble() : 0;
            double[] demands = {0.01, 0.01, share * spread(random, 0.1, 10), NO_MAX};
            if (flow % 10 == 0) {
                path = Arrays.copyOf(path, path.length + 1);
                path[path.length - 1] = classCap;
            }
            builder.addFlow("f" + flow, path, min, Math.max(min, demands[random.nextInt(4)]),
                    Utility.log(1 + random.nextInt(3)));
        }
        return builder.build();
    }

    private static Problem oneAlpha(Random random, Networks network, double alpha) {
        return plain(network, () -> Utility.alphaFair(1 + random.nextInt(4), alpha));
    }

    private static Problem linearWithLooseMax(Random random) {
        Networks network = tangle(random, 1);
        Problem.Builder builder = freeArcs(network);
        for (int flow = 0; flow < network.paths.size(); flow++) {
            builder.addFlow("f" + flow, network.paths.get(flow), 0, 1e9, Utility.linear(0, spread(random, 1, 4)));
        }
        return builder.build();
    }

    private static Problem filledByGuarantees(Random random) {
        Networks network = tangle(random, 1);
        double[] min = random.doubles(network.paths.size(), 0.01, 1).toArray();
        Arrays.setAll(network.capacity, arc -> arc % 4 == 0 ? 0 : spread(random, 1e-6, 10));
        for (int flow = 0; flow < min.length; flow++) {
            for (int arc : network.paths.get(flow)) {
                network.capacity[arc] += min[flow];
            }
        }
        Problem.Builder builder = freeArcs(network);
        for (int flow = 0; flow < min.length; flow++) {
            builder.addFlow("f" + flow, network.paths.get(flow), min[flow], NO_MAX, anyUtility(random, 1));
        }
        return builder.build();
    }

    private static Problem deadArcs(Random random) {
        Networks network = tangle(random, 1);
        Arrays.setAll(network.capacity, arc -> arc % 5 == 0 ? 0 : network.capacity[arc]);
        Problem.Builder builder = freeArcs(network);
        for (int flow = 0; flow < network.paths.size(); flow++) {
            builder.addFlow("f" + flow, network.paths.get(flow), 0, flow % 2 == 0 ? 5 : NO_MAX, anyUtility(random, 1));
        }
        return builder.build();
    }

    private static Problem.Builder freeArcs(Networks network) {
        Problem.Builder builder = Problem.builder();
        for (int arc = 0; arc < network.capacity.length; arc++) {
            builder.addArc("a" + arc, network.capacity[arc], 0, 0);
        }
        return builder;
    }

    private static Networks tangle(Random random, double unit) {
        return Networks.tangle(random, (int) spread(random, 1, 100), (int) spread(random, 1, 400),
                () -> unit * spread(random, 1, 100));
    }

    /** From 1 kbit/s to 400 Gbit/s, in Mbit/s. */
    private static Networks wideRange(Random random) {
        return Networks.tangle(random, (int) spread(random, 2, 100), (int) spread(random, 2, 400),
                () -> spread(random, 1e-3, 4e5));
    }

    /** A utility whose marginal at this rate is near 1 ÷ rate, so that no kind crowds out the others. */
    private static Utility anyUtility(Random random, double rate) {
        double weight = spread(random, 0.5, 4);
        double alpha = spread(random, 0.3, 4);
        Utility[] choices = {Utility.log(weight), Utility.alphaFair(weight * Math.pow(rate, alpha - 1), alpha),
            Utility.linear(1, weight / rate), Utility.quadratic(0, weight / rate, -random.nextDouble() / rate / rate)};
        return choices[random.nextInt(choices.length)];
    }

    private static double share(Networks network, int[] crossing, int[] path) {
        return Arrays.stream(path).mapToDouble(arc -> network.capacity[arc] / crossing[arc]).min().orElseThrow();
    }

    private static double sometimes(Random random, double most) {
        return random.nextInt(3) == 0 ? most * random.nextDouble() : 0;
    }

    /** Draws evenly on a logarithmic scale. */
    static double spread(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
