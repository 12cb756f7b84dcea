package org.weir.solver;

import java.util.function.Consumer;

/** One solve: what every method shares, from the set-up to the solution. */
final class Run {
    final Problem problem;
    final SolveOptions options;
    final Flows flows;
    final Guarantees guarantees;
    final Certificate certificate;
    int iterations;
    private final Deadline deadline;

    private Run(Problem problem, SolveOptions options, Deadline deadline, Flows flows) {
        this.problem = problem;
        this.options = options;
        this.deadline = deadline;
        this.flows = flows;
        guarantees = new Guarantees(problem, flows);
        certificate = new Certificate(problem, flows, guarantees, problem.maxNonReliability().isPresent() ? 0 : 1,
                problem.maxNonReliability().orElse(Double.POSITIVE_INFINITY));
    }

    /** Sets the problem up and hands it to a method, which must certify at least one point. */
    static Solution solve(Problem problem, SolveOptions options, Consumer<Run> method) {
        Deadline deadline = new Deadline(options);
        try (Flows flows = new Flows(problem, options.threads(), deadline)) {
            Run run = new Run(problem, options, deadline, flows);
            int[] arcsAtFault = run.guarantees.arcsAtFault();
            if (arcsAtFault.length > 0) {
                return run.infeasible(arcsAtFault);
            }
            try {
                method.accept(run);
            } catch (Deadline.Expired e) {
                return run.solution(Status.BUDGET);
            }
            return run.solution(Status.NOT_CONVERGED);
        }
    }

    /** Returns the arcs at this price for a unit of non-reliability. */
    Arcs arcs(double levelPrice) {
        return new Arcs(problem, guarantees.ceiling, levelPrice);
    }

    boolean isProven() {
        return certificate.gap() <= options.gap();
    }

    /** Offers the blocks' rates, which cause these loads, and these prices as the answer. */
    void certify(double[] loads, double[] prices, Arcs arcs) {
        certificate.offerPrices(prices, arcs);
        certificate.offerRates(loads);
        deadline.arm();
        options.listener().accept(progress(certificate.gap()));
    }

    void certifyGiven(double[] rates, double[] prices) {
        if (rates.length != problem.flowCount() || prices.length != problem.arcCount()) {
            throw new IllegalArgumentException("expected " + problem.flowCount() + " rates and " + problem.arcCount()
                    + " prices, not " + rates.length + " and " + prices.length);
        }
        for (double rate : rates) {
            Checks.require(!Double.isNaN(rate), "a given rate", "a number", rate);
        }
        certify(flows.pass((block, tally) -> {
            for (int j = 0; j < block.count; j++) {
                block.rate[j] = Block.clamp(rates[block.flows[j]], block.min[j], block.max[j]);
            }
            block.paths.spread(block.rate, tally.byArc);
        }).byArc.clone(), prices, arcs(1));
    }

    private Solution solution(Status unlessProven) {
        Allocation best = certificate.best();
        double[] rates = new double[problem.flowCount()];
        double utility = best.utility;
        for (Block block : flows.blocks) {
            double[] rate = best.rates[block.index];
            for (int j = 0; j < block.count; j++) {
                int flow = block.flows[j];
                boolean unlimited = block.paths.length() == 0 && problem.max[flow] == Double.POSITIVE_INFINITY;
                rates[flow] = unlimited ? Math.max(problem.min[flow], problem.utility[flow].peak()) : rate[j];
            }
            utility += block instanceof PolynomialBlock ? ((PolynomialBlock) block).constant : 0;
        }
        double[] prices = certificate.prices();
        guarantees.priceClosedArcs(prices);
        return new Solution(problem, isProven() ? Status.OPTIMAL : unlessProven, progress(certificate.gap()), utility,
                rates, best.loads, prices, certificate.levelPrice(), new int[0]);
    }

    private Solution infeasible(int[] arcsAtFault) {
        double utility = 0;
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double value = problem.utility[flow].value(problem.min[flow]);
            utility += Double.isFinite(value) ? value : 0;
        }
        return new Solution(problem, Status.INFEASIBLE, progress(Double.POSITIVE_INFINITY), utility, problem.min,
                guarantees.loads, certificate.prices(), certificate.levelPrice(), arcsAtFault);
    }

    private Progress progress(double gap) {
        return new Progress(deadline.elapsedMillis(), iterations, flows.passes(), gap);
    }
}
