package org.weir.solver.newton;

import org.weir.solver.kernel.Flows;
import org.weir.solver.kernel.Tally;

/**
 * What keeps the present rates from being exact. They are the optimum of a nearby problem: one in which each arc's
 * supply is off by its excess, and each linear coefficient by the pull of its proximal term. Both shift loads, so every
 * rate is right once those shifts add up to a small share of the least rate.
 */
final class Residue {
    /** Below this share of a linear coefficient, a pull is rounding. */
    static final double FINEST_STRAIN = 2e-15;
    /** Below this share of a load, an excess is rounding. */
    private static final double FINEST_EXCESS = 1e-12;

    /** Whether any rate is left to a strictly concave utility. If none is, the gap says all. */
    final boolean matters;
    /** Whether the excesses, and whether the pulls, are too small to move a rate by more than the tolerance. */
    final boolean balanced;
    final boolean relaxed;
    /** The greatest excess that is more than rounding, as a share of its arc's load or supply. */
    final double worstExcess;
    /** The greatest pull, as a share of its linear coefficient. */
    final double strain;

    Residue(Flows flows, DualPoint point, double lambda, double tolerance) {
        Tally survey = flows.pass((block, tally) -> block.survey(point.prices, lambda, tally));
        double total = 0;
        double worst = 0;
        for (int arc = 0; arc < point.excess.length; arc++) {
            double excess = Math.abs(point.excess[arc]);
            if (!(point.relativeExcess(arc) <= FINEST_EXCESS || excess <= FINEST_STRAIN * survey.byArc[arc])) {
                total += excess;
                worst = Math.max(worst, point.relativeExcess(arc));
            }
        }
        matters = survey.leastRate < Double.POSITIVE_INFINITY;
        double allowed = matters ? tolerance * survey.leastRate : Double.POSITIVE_INFINITY;
        balanced = total <= allowed;
        relaxed = survey.pull * survey.give <= allowed;
        worstExcess = worst;
        strain = survey.strain;
    }
}
