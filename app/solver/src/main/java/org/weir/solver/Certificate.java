package org.weir.solver;

/** The best feasible rates and the best prices seen so far. Together they prove the gap. */
final class Certificate {
    private final Problem problem;
    private final Flows flows;
    private final Guarantees guarantees;
    private final double[] fit;
    final double[] prices;
    final Allocation best;
    private double bound = Double.POSITIVE_INFINITY;

    Certificate(Problem problem, Flows flows, Guarantees guarantees) {
        this.problem = problem;
        this.flows = flows;
        this.guarantees = guarantees;
        fit = new double[problem.arcCount()];
        prices = new double[problem.arcCount()];
        best = new Allocation(problem.arcCount());
    }

    double gap() {
        double gap = (bound - best.utility + best.nonReliability) / Math.max(1, best.size + best.nonReliability);
        return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(0, gap);
    }

    void offerPrices(double[] offered) {
        double value = flows.pass((block, tally) -> {
            block.paths.sum(offered, tally.scratch);
            tally.value += block.surplus(tally.scratch);
        }).value;
        for (int arc = 0; arc < offered.length; arc++) {
            double margin = offered[arc] - problem.linear[arc];
            double load = Block.clamp(
                    margin / Math.max(2 * problem.quadratic[arc], Double.MIN_NORMAL), 0, problem.capacity[arc]);
            value += (margin - problem.quadratic[arc] * load) * load;
        }
        if (value < bound) {
            bound = value;
            System.arraycopy(offered, 0, prices, 0, prices.length);
        }
    }

    /** Makes the blocks' rates, which cause these loads, feasible, and keeps them if they are the best. */
    void offerRates(double[] loads) {
        for (int arc = 0; arc < fit.length; arc++) {
            double above = loads[arc] - guarantees.loads[arc];
            fit[arc] = above > guarantees.room[arc] ? guarantees.room[arc] / above : 1;
        }
        Tally total = flows.pass((block, tally) -> {
            double[] factor = tally.scratch;
            block.paths.least(fit, 1, factor);
            for (int j = 0; j < block.count; j++) {
                block.candidate[j] = Math.min(block.max[j], block.min[j] + factor[j] * (block.rate[j] - block.min[j]));
            }
            block.paths.spread(block.candidate, tally.byArc);
            block.appraise(block.candidate, tally);
        });
        double nonReliability = 0;
        for (int arc = 0; arc < fit.length; arc++) {
            nonReliability += problem.nonReliability(arc, total.byArc[arc]);
        }
        if (total.value - nonReliability >= best.utility - best.nonReliability) {
            best.utility = total.value;
            best.size = total.size;
            best.nonReliability = nonReliability;
            System.arraycopy(total.byArc, 0, best.loads, 0, fit.length);
            flows.blocks.forEach(Block::keepCandidate);
        }
    }
}
