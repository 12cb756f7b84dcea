package org.weir.solver;

import static org.weir.solver.Families.NO_MAX;
import static org.weir.solver.Families.spread;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded problem made backward from its optimum: first prices, then flows and their answers to those, and last the
 * capacities and non-reliabilities at which these rates and prices meet the optimality conditions. Weights, alphas and
 * rates span all that the policy allows, in Mbit/s, and each problem has a few degenerate traits.
 */
final class PlantedProblem {
    private static final double LEAST_RATE = 1e-3;
    private static final double GREATEST_RATE = 4e5;
    private static final double[] ALPHAS = {0.1, 0.5, 1, 2, 8};
    private static final double FINEST_TIE = 1e-10;
    private static final int DRAWS = 30;

    enum Trait {
        EQUAL_WEIGHTS,
        ONE_ALPHA,
        /** Linear and quadratic utilities too. Linear flows tie with their paths' prices. */
        POLYNOMIALS,
        RISK,
        /** Guarantees and caps, some of which meet a flow's own answer exactly. */
        BOUNDS,
        /** Arcs that carry the same flows as another, so that prices are not unique. */
        TWINS,
        /** Arcs with no price that are full, or nearly. */
        TIGHT,
        /** Rates far below anything that a meter could hold. */
        STARVED,
        /** A limit on the total non-reliability. */
        LEVEL
    }

    final Problem problem;
    final List<Trait> traits = new ArrayList<>();

    private final Random random;
    private final double commonAlpha;
    private final double leastRate;
    private final double greatestRate;
    private final double[] price;
    /** For each arc, the one whose flows it shares, which may be itself. */
    private final int[] twinOf;
    private final List<Flow> flows = new ArrayList<>();

    PlantedProblem(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        Arrays.stream(Trait.values()).filter(trait -> random.nextInt(trait == Trait.LEVEL ? 10 : 3) == 0)
                .forEach(traits::add);
        commonAlpha = anyAlpha();
        leastRate = random.nextBoolean() ? LEAST_RATE : spread(random, LEAST_RATE, GREATEST_RATE / 10);
        greatestRate = random.nextBoolean() ? GREATEST_RATE : spread(random, 10 * leastRate, GREATEST_RATE);
        price = new double[(int) spread(random, 1, 60)];
        twinOf = new int[price.length];
        for (int arc = 0; arc < price.length; arc++) {
            twinOf[arc] = has(Trait.TWINS, 3) && arc > 0 ? twinOf[random.nextInt(arc)] : arc;
            price[arc] = random.nextInt(3) == 0 ? 0 : fairUtility().marginal(anyRate());
        }
        for (int flow = (int) spread(random, 1, 200); flow > 0; flow--) {
            addFlow(pathOver(random.ints(1 + random.nextInt(5), 0, price.length).toArray()));
        }
        for (int arc = 0; arc < price.length; arc++) {
            if (traits.contains(Trait.STARVED) || load(arc) == 0) {
                // Rounding in a capacity would decide a starved rate, unless a larger flow fixes each price.
                addAnchor(pathOver(arc));
            }
        }
        flows.forEach(this::pinIfTieIsTooFine);
        problem = build();
    }

    /** Returns the greatest share by which a rate with a strictly concave utility is off. */
    double worstError(Solution solution) {
        double worst = 0;
        for (int flow = 0; flow < flows.size(); flow++) {
            Flow planted = flows.get(flow);
            if (planted.utility.type() != Utility.Type.LINEAR) {
                double size = planted.rate > 0 ? planted.rate : LEAST_RATE;
                worst = Math.max(worst, Math.abs(solution.rate(flow) - planted.rate) / size);
            }
        }
        return worst;
    }

    private int[] pathOver(int... arcs) {
        return IntStream.range(0, price.length)
                .filter(arc -> Arrays.stream(arcs).anyMatch(chosen -> twinOf[chosen] == twinOf[arc])).toArray();
    }

    private void addFlow(int[] path) {
        double cost = cost(path);
        Flow flow = has(Trait.POLYNOMIALS, 2) && cost >= 1e-9 && cost <= 1e9
                ? polynomialFlow(cost, path) : fairFlow(cost);
        flow.path = path;
        if (has(Trait.BOUNDS, 3) && flow.min == 0 && flow.max == NO_MAX && flow.rate >= leastRate) {
            flow.min = flow.rate * (random.nextBoolean() ? 1 : random.nextDouble());
            flow.max = flow.rate * (random.nextBoolean() ? 1 : spread(random, 1, 1e3));
        }
        flows.add(flow);
    }

    private Flow fairFlow(double cost) {
        Flow flow = new Flow(fairUtility());
        for (int draw = 0; draw < DRAWS && !isUsual(flow.utility.rateAt(cost)) && !has(Trait.STARVED, 5); draw++) {
            flow = new Flow(fairUtility());
        }
        flow.rate = flow.utility.rateAt(cost);
        if (flow.rate > greatestRate || (flow.rate > leastRate && has(Trait.BOUNDS, 5))) {
            flow.max = spread(random, leastRate, Math.min(flow.rate, greatestRate));
            flow.rate = flow.max;
        } else if (flow.rate < (traits.contains(Trait.STARVED) ? 1e-100 : leastRate) || has(Trait.BOUNDS, 5)) {
            flow.min = spread(random, Math.max(flow.rate, leastRate), greatestRate);
            flow.rate = flow.min;
        }
        return flow;
    }

    private Flow polynomialFlow(double cost, int[] path) {
        // A price that is lost in the rounding of a tied flow's coefficient is not the one that was planted.
        boolean mayTie = Arrays.stream(path).allMatch(arc -> price[arc] == 0 || price[arc] > cost / 100);
        double rate = anyRate();
        double more = cost * (1 + spread(random, 1e-3, 1e3));
        Utility[] choices = {Utility.quadratic(0, more, (cost - more) / (2 * rate)), Utility.linear(0, cost),
            Utility.linear(0, more), Utility.linear(0, cost * cost / more)};
        int choice = random.nextInt(choices.length);
        choice = choice == 1 && !mayTie ? 0 : choice;
        Flow flow = new Flow(choices[choice]);
        flow.max = choice == 2 ? rate : NO_MAX;
        flow.rate = choice == 3 ? 0 : rate;
        return flow;
    }

    private void addAnchor(int[] path) {
        if (cost(path) > 0) {
            double rate = anyRate();
            double alpha = anyAlpha();
            Flow flow = new Flow(Utility.alphaFair(cost(path) * Math.pow(rate, alpha), alpha));
            flow.rate = rate;
            flow.path = path;
            flows.add(flow);
        }
    }

    private Problem build() {
        double[] loads = IntStream.range(0, price.length).mapToDouble(this::load).toArray();
        double levelPrice = traits.contains(Trait.LEVEL) ? spread(random, 1e-3, 1e3) : 1;
        double nonReliability = 0;
        Problem.Builder builder = Problem.builder();
        for (int arc = 0; arc < price.length; arc++) {
            boolean risky = (has(Trait.RISK, 2) || has(Trait.LEVEL, 2)) && loads[arc] > 0;
            double riskShare = !risky ? 0 : random.nextBoolean() ? 1 : spread(random, 1e-6, 1);
            double risk = riskShare * price[arc] / levelPrice;
            double linear = random.nextInt(3) == 0 ? risk * Math.min(1, 1.5 * random.nextDouble()) : 0;
            double quadratic = risky ? (risk - linear) / (2 * loads[arc]) : 0;
            double spare = has(Trait.TIGHT, 3) && !traits.contains(Trait.STARVED)
                    ? 0 : spread(random, has(Trait.TIGHT, 2) ? 1e-9 : 1e-2, 1e3);
            double capacity = loads[arc] * (price[arc] > 0 && riskShare < 1 ? 1 : 1 + spare);
            builder.addArc("a" + arc, capacity > 0 ? capacity : anyRate(), linear, quadratic);
            nonReliability += (linear + quadratic * loads[arc]) * loads[arc];
        }
        for (Flow flow : flows) {
            builder.addFlow("f" + flows.indexOf(flow), flow.path, flow.min, flow.max, flow.utility);
        }
        if (traits.contains(Trait.LEVEL) && nonReliability > 0) {
            // A flow alone on a risky arc takes half of the level, so that the level fixes its own price.
            double rate = anyRate();
            int[] path = {builder.addArc("alone", 2 * rate, nonReliability / rate, 0)};
            builder.addFlow("alone", path, 0, NO_MAX, Utility.log(levelPrice * nonReliability));
            builder.maxNonReliability(2 * nonReliability);
        }
        return builder.build();
    }

    /** A double cannot tell a linear flow's coefficient from that coefficient plus a far lighter flow's price. */
    private void pinIfTieIsTooFine(Flow tied) {
        if (tied.utility.type() == Utility.Type.LINEAR && tied.utility.linearTerm() == cost(tied.path)
                && flows.stream().anyMatch(other -> Arrays.stream(tied.path).anyMatch(other::crosses)
                        && other.utility.marginal(other.rate) < FINEST_TIE * cost(tied.path))) {
            tied.min = tied.rate;
            tied.max = tied.rate;
        }
    }

    private double load(int arc) {
        return flows.stream().filter(flow -> flow.crosses(arc)).mapToDouble(flow -> flow.rate).sum();
    }

    private double cost(int[] path) {
        return Arrays.stream(path).mapToDouble(arc -> price[arc]).sum();
    }

    private Utility fairUtility() {
        double weight = traits.contains(Trait.EQUAL_WEIGHTS) ? 1 : spread(random, 1e-3, 1e6);
        double alpha = traits.contains(Trait.ONE_ALPHA) ? commonAlpha : anyAlpha();
        return alpha == 1 ? Utility.log(weight) : Utility.alphaFair(weight, alpha);
    }

    private double anyAlpha() {
        return random.nextBoolean() ? ALPHAS[random.nextInt(ALPHAS.length)] : spread(random, 0.1, 8);
    }

    private double anyRate() {
        return spread(random, leastRate, greatestRate);
    }

    private boolean isUsual(double rate) {
        return rate >= leastRate && rate <= greatestRate;
    }

    /** Tells whether a trait of this problem shows here, which it does once in so many times. */
    private boolean has(Trait trait, int times) {
        return traits.contains(trait) && random.nextInt(times) == 0;
    }

    private static final class Flow {
        private final Utility utility;
        private int[] path;
        private double min;
        private double max = NO_MAX;
        private double rate;

        Flow(Utility utility) {
            this.utility = utility;
        }

        boolean crosses(int arc) {
            return Arrays.binarySearch(path, arc) >= 0;
        }
    }
}
