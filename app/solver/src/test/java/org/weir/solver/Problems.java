package org.weir.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes related problems out of one. */
final class Problems {
    private Problems() {
    }

    static Problem withLevel(Problem problem, double level) {
        return inUnits(problem, 1, 1).maxNonReliability(level).build();
    }

    /** Multiplies every rate by one factor, and utility and non-reliability by another. */
    static Problem.Builder inUnits(Problem problem, double rate, double worth) {
        Problem.Builder builder = Problem.builder();
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            builder.addArc(problem.arcId(arc), rate * problem.capacity(arc),
                    worth * problem.linearNonReliability(arc) / rate,
                    worth * problem.quadraticNonReliability(arc) / rate / rate);
        }
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            Utility wish = problem.utility(flow);
            Utility scaled = wish.alpha() > 0
                    ? Utility.alphaFair(worth * wish.weight() * Math.pow(rate, wish.alpha() - 1), wish.alpha())
                    : Utility.quadratic(worth * wish.constantTerm(), worth * wish.linearTerm() / rate,
                            worth * wish.quadraticTerm() / rate / rate);
            builder.addFlow(problem.flowId(flow), problem.path(flow), rate * problem.min(flow),
                    rate * problem.max(flow), scaled);
        }
        return builder;
    }

    /** The same arcs and flows in another order. */
    static Problem shuffled(Problem problem, Random random) {
        return churned(problem, random, 0, 0);
    }

    /** The next period: in another order, with a share of the ids new, and each max raised by up to the drift. */
    static Problem churned(Problem problem, Random random, double replaced, double drift) {
        Problem.Builder builder = Problem.builder();
        int[] place = new int[problem.arcCount()];
        for (int arc : order(problem.arcCount(), random)) {
            place[arc] = builder.addArc(problem.arcId(arc) + (random.nextDouble() < replaced ? "'" : ""),
                    problem.capacity(arc), problem.linearNonReliability(arc), problem.quadraticNonReliability(arc));
        }
        for (int flow : order(problem.flowCount(), random)) {
            builder.addFlow(problem.flowId(flow) + (random.nextDouble() < replaced ? "'" : ""),
                    Arrays.stream(problem.path(flow)).map(arc -> place[arc]).toArray(), problem.min(flow),
                    problem.max(flow) * (1 + drift * random.nextDouble()), problem.utility(flow));
        }
        return builder.build();
    }

    private static List<Integer> order(int count, Random random) {
        List<Integer> order = IntStream.range(0, count).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        return order;
    }
}
