package org.weir.solver.kernel;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** One solve: what every method shares, from the set-up to the answer. */
public final class Run {
    public final FlatProblem problem;
    public final Effort effort;
    public final Flows flows;
    public final Guarantees guarantees;
    public final Certificate certificate;
    public int iterations;
    /** Set while a method owes more than the gap. */
    public boolean ratesInDoubt;

    private Run(FlatProblem problem, Effort effort, Flows flows) {
        this.problem = problem;
        this.effort = effort;
        this.flows = flows;
        flows.sortIntoBlocks(problem);
        guarantees = new Guarantees(problem, flows);
        certificate = new Certificate(problem, flows, guarantees, problem.hasLevel() ? 0 : 1, problem.level);
    }

    /** Sets the problem up and hands it to a method, which must certify at least one point. */
    public static Answer solve(FlatProblem problem, Effort effort, Consumer<Run> method) {
        try (Flows flows = new Flows(problem, effort.threads, effort.deadline)) {
            Run run = new Run(problem, effort, flows);
            int[] arcsAtFault = run.guarantees.arcsAtFault();
            if (arcsAtFault.length > 0) {
                return run.infeasible(arcsAtFault);
            }
            try {
                method.accept(run);
            } catch (Deadline.Expired e) {
                return run.answer(true);
            }
            return run.answer(false);
        }
    }

    /** Makes another program's rates feasible, and proves their gap by its prices. */
    public static Answer judge(FlatProblem problem, Effort effort, double[] rates, double[] prices) {
        if (rates.length != problem.flowCount() || prices.length != problem.arcCount()) {
            throw new IllegalArgumentException("expected " + problem.flowCount() + " rates and " + problem.arcCount()
                    + " prices, not " + rates.length + " and " + prices.length);
        }
        for (double rate : rates) {
            Checks.require(!Double.isNaN(rate), "a given rate", "a number", rate);
        }
        return solve(problem, effort, run -> run.certify(run.flows.pass((block, tally) -> {
            for (int j = 0; j < block.count; j++) {
                block.rate[j] = Block.clamp(rates[block.flows[j]], block.min[j], block.max[j]);
            }
            block.paths.spread(block.rate, tally.byArc);
        }).byArc.clone(), prices, run.arcs(1)));
    }

    /** Returns the arcs at this price for a unit of non-reliability. */
    public Arcs arcs(double levelPrice) {
        return new Arcs(problem, guarantees.ceiling, levelPrice);
    }

    public boolean isProven() {
        return certificate.gap() <= effort.gap;
    }

    /** Offers the blocks' rates, which cause these loads, and these prices as the answer. */
    public void certify(double[] loads, double[] prices, Arcs arcs) {
        certify(loads, prices, arcs, Certificate.NEVER);
    }

    /** The same, but they are taken even over better ones if they are within this shortfall. Returns whether so. */
    public boolean certify(double[] loads, double[] prices, Arcs arcs, DoubleUnaryOperator enough) {
        boolean suffices = certificate.offer(loads, prices, arcs, enough);
        flows.obeyDeadline(true);
        effort.listener.certified(iterations, flows.passes(), certificate.gap());
        return suffices;
    }

    private Answer answer(boolean expired) {
        Allocation best = certificate.best();
        Answer answer = counted(new Answer(new double[problem.flowCount()], best.loads, certificate.prices()));
        flows.obeyDeadline(false);
        answer.utility = best.utility + flows.pass((block, tally) -> {
            double[] rate = best.rates[block.index];
            for (int j = 0; j < block.count; j++) {
                int flow = block.flows[j];
                boolean unlimited = block.paths.length() == 0 && problem.max[flow] == Double.POSITIVE_INFINITY;
                answer.rates[flow] = unlimited ? Math.max(problem.min[flow], problem.utility[flow].rateAt(0)) : rate[j];
            }
            tally.utility += block.constant();
        }).utility;
        guarantees.priceClosedArcs(answer.prices);
        answer.proven = isProven() && !ratesInDoubt;
        answer.expired = expired;
        answer.gap = certificate.gap();
        return answer;
    }

    private Answer infeasible(int[] arcsAtFault) {
        Answer answer = counted(new Answer(problem.min, guarantees.loads, certificate.prices()));
        answer.arcsAtFault = arcsAtFault;
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double value = problem.utility[flow].value(problem.min[flow]);
            answer.utility += Double.isFinite(value) ? value : 0;
        }
        return answer;
    }

    private Answer counted(Answer answer) {
        answer.levelPrice = certificate.levelPrice();
        answer.iterations = iterations;
        answer.passes = flows.passes();
        return answer;
    }
}
