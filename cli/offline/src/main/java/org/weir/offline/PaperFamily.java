package org.weir.offline;

import static java.lang.Math.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/**
 * One family of the test problems of Konnov, Kashuba and Laitinen (CEUR Workshop Proceedings 2928, 2021). The
 * coefficients are theirs. The paper gives neither path lengths nor the normal law's parameters, so those are ours.
 */
final class PaperFamily {
    private static final int LONGEST_PATH = 5;
    private static final double CONGESTED_COST = 0.02;

    /** Quadratic or linear utilities. */
    enum Case { Q, L }

    /** How the arcs of a path are drawn. */
    enum Law { UNIFORM, NORMAL }

    private final Case utilities;
    private final Law law;
    private final boolean congested;

    PaperFamily(Case utilities, Law law, boolean congested) {
        this.utilities = utilities;
        this.law = law;
        this.congested = congested;
    }

    static List<PaperFamily> all() {
        List<PaperFamily> families = new ArrayList<>();
        for (boolean congested : new boolean[] {false, true}) {
            for (Case utilities : Case.values()) {
                for (Law law : Law.values()) {
                    families.add(new PaperFamily(utilities, law, congested));
                }
            }
        }
        return families;
    }

    String title() {
        return utilities + "-case, " + (law == Law.UNIFORM ? "uniform" : "normal") + " law, "
                + (congested ? "congested (non-reliability x " + CONGESTED_COST + ")" : "as published");
    }

    Problem problem(int flows, int arcs, long seed) {
        Problem.Builder builder = Problem.builder(arcs, flows);
        double cost = congested ? CONGESTED_COST : 1;
        for (int l = 0; l < arcs; l++) {
            builder.addArc("l" + l, 10 * abs(cos(l + 3)) + 1,
                    cost * (abs(cos(l + 1)) + 3), cost * (2 * abs(sin(2 * l + 2)) + 1));
        }
        Random random = new Random(seed);
        for (int i = 0; i < flows; i++) {
            int[] path = IntStream.generate(() -> drawArc(random, arcs)).filter(arc -> arc >= 0 && arc < arcs)
                    .distinct().limit(1L + random.nextInt(LONGEST_PATH)).toArray();
            builder.addFlow("i" + i, path, 0, 7 * abs(sin(i)) + 1, utility(i));
        }
        return builder.build();
    }

    /** The normal law is centred on the middle arc, and spans all arcs in six standard deviations. */
    private int drawArc(Random random, int arcs) {
        return law == Law.UNIFORM ? random.nextInt(arcs) : (int) Math.floor(arcs * (0.5 + random.nextGaussian() / 6));
    }

    private Utility utility(int i) {
        return utilities == Case.Q
                ? Utility.quadratic(0, 2 * abs(sin(2 * i + 2)) + 2, -abs(cos(2 * i + 1)) - 1)
                : Utility.linear(abs(sin(2 * i + 2)) + 1, abs(2 * sin(i + 2)) + 1);
    }
}
