package org.weir.solver.split;

/** Rates by path, the loads that they cause, and what they are worth. Fixed flows count only in the loads. */
final class Routing {
    final double[] pathRates;
    final double[] loads;
    final double utility;
    final double nonReliability;
    /** The flows' part of the scale that makes the gap relative. */
    final double size;

    Routing(Bounds bounds, double[] pathRates) {
        this.pathRates = pathRates;
        loads = bounds.loads(pathRates);
        nonReliability = bounds.problem.nonReliability(loads);
        double values = 0;
        double sizes = 0;
        for (int flow = 0; flow < bounds.fixed.length; flow++) {
            if (!bounds.fixed[flow]) {
                double rate = bounds.paths.total(flow, pathRates);
                values += bounds.problem.utility[flow].value(rate);
                sizes += rate > 0 ? bounds.problem.utility[flow].size(rate) : 0;
            }
        }
        utility = values;
        size = sizes;
    }
}
