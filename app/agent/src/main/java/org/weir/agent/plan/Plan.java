package org.weir.agent.plan;

import org.weir.solver.Problem;
import org.weir.solver.Solution;

/** One cycle's problem, and what it takes to turn its solution into limits. Immutable. */
public final class Plan {
    /** Leaves flows a little above their lower bounds when those alone use up the allowed non-reliability. */
    private static final double LEVEL_MARGIN = 1.001;

    private final Inputs inputs;
    private final Problem problem;

    Plan(Inputs inputs) {
        this.inputs = inputs;
        Roster roster = inputs.roster;
        Terms terms = inputs.terms;
        Problem.Builder builder = Problem.builder(roster.arcs.size(), roster.flowCount());
        for (int arc = 0; arc < roster.arcs.size(); arc++) {
            if (roster.arcs.inProblem(arc) != ArcTable.ABSENT) {
                builder.addArc(roster.arcs.name(arc), inputs.background.usable(arc), inputs.risk.linear(arc),
                        inputs.risk.quadratic(arc));
            }
        }
        for (int flow = 0; flow < roster.flowCount(); flow++) {
            if (inputs.coverage.metered(flow)) {
                Member member = roster.member(flow);
                builder.addFlow(member.id, member.constraints, terms.min(flow), terms.max(flow), terms.utility(flow));
            }
        }
        double level = inputs.settings.maxNonReliability();
        if (Double.isFinite(level)) {
            builder.maxNonReliability(Math.max(level, LEVEL_MARGIN * leastNonReliability(inputs)));
        }
        problem = builder.build();
    }

    private static double leastNonReliability(Inputs inputs) {
        double[] load = new double[inputs.roster.arcs.size()];
        for (int flow = 0; flow < inputs.roster.flowCount(); flow++) {
            for (int arc : inputs.roster.member(flow).arcs) {
                load[arc] += inputs.terms.min(flow);
            }
        }
        double sum = 0;
        for (int arc = 0; arc < load.length; arc++) {
            sum += inputs.risk.nonReliability(arc, load[arc]);
        }
        return sum;
    }

    /** Returns the problem, which is feasible. Its flows are the metered ones, and its unit is Mbit/s. */
    public Problem problem() {
        return problem;
    }

    /** Returns the limits for a solution of {@link #problem()}, whatever its status. */
    public Allocation allocate(Solution solution) {
        Outcome outcome = new Outcome(inputs, solution);
        double[] limits = new Limiter(inputs, outcome).limits();
        return new Allocation(inputs, outcome, limits, Warnings.of(inputs, outcome, solution));
    }
}
