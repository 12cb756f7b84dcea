package org.weir.solver;

import java.time.Duration;
import java.util.function.Consumer;

/** One solve: what every method shares, from the set-up and the clock to the solution. */
final class Run {
    final Problem problem;
    final SolveOptions options;
    final Flows flows;
    final Guarantees guarantees;
    final Certificate certificate;
    int iterations;
    int passes;
    private final long started;
    private final long budget;
    private boolean outOfTime;

    private Run(Problem problem, SolveOptions options) {
        started = options.clock().getAsLong();
        budget = options.budget().map(Duration::toNanos).orElse(Long.MAX_VALUE);
        this.problem = problem;
        this.options = options;
        flows = new Flows(problem);
        guarantees = new Guarantees(problem, flows);
        certificate = new Certificate(problem, flows, guarantees);
    }

    static Solution solve(Problem problem, SolveOptions options, Consumer<Run> method) {
        Run run = new Run(problem, options);
        int[] arcsAtFault = run.guarantees.arcsAtFault();
        double[] rates = problem.min.clone();
        if (arcsAtFault.length > 0) {
            System.arraycopy(run.guarantees.loads, 0, run.certificate.best.loads, 0, problem.arcCount());
            return new Solution(problem, Status.INFEASIBLE, run.progress(), run.certificate.best, rates,
                    run.certificate.prices, 1, arcsAtFault);
        }
        method.accept(run);
        for (Block block : run.flows.blocks) {
            for (int j = 0; j < block.count; j++) {
                rates[block.flows[j]] = block.best[j];
            }
        }
        Status status = run.isProven() ? Status.OPTIMAL : run.outOfTime ? Status.BUDGET : Status.NOT_CONVERGED;
        return new Solution(
                problem, status, run.progress(), run.certificate.best, rates, run.certificate.prices, 1, arcsAtFault);
    }

    boolean isProven() {
        return certificate.gap() <= options.gap();
    }

    boolean isOutOfTime() {
        outOfTime = outOfTime || options.clock().getAsLong() - started >= budget
                || Thread.currentThread().isInterrupted();
        return outOfTime;
    }

    void certify(double[] loads, double[] prices) {
        certificate.offerPrices(prices);
        certificate.offerRates(loads);
        passes++;
        options.listener().accept(progress());
    }

    void certifyGiven(double[] rates, double[] prices) {
        if (rates.length != problem.flowCount() || prices.length != problem.arcCount()) {
            throw new IllegalArgumentException("expected " + problem.flowCount() + " rates and " + problem.arcCount()
                    + " prices, not " + rates.length + " and " + prices.length);
        }
        certify(flows.pass((block, tally) -> {
            for (int j = 0; j < block.count; j++) {
                block.rate[j] = Block.clamp(rates[block.flows[j]], block.min[j], block.max[j]);
            }
            block.paths.spread(block.rate, tally.byArc);
        }).byArc.clone(), prices);
    }

    private Progress progress() {
        return new Progress((options.clock().getAsLong() - started) / 1e6, iterations, passes, certificate.gap());
    }
}
