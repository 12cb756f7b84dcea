package org.weir.solver;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Max-min fairness straight from its definition, in fractions. It remembers only the rates: after each event it works
 * out anew who grows, how fast, and for how long.
 */
final class SlowMaxMin {
    private final RandomTree tree;
    private final Problem problem;
    private final Fraction[] rates;
    private final Fraction[] speeds;
    private final boolean[] mayGrow;
    private int priority;
    private Fraction span;

    private SlowMaxMin(RandomTree tree) {
        this.tree = tree;
        problem = tree.problem;
        rates = flows().mapToObj(flow -> Fraction.of(problem.min(flow))).toArray(Fraction[]::new);
        speeds = new Fraction[rates.length];
        mayGrow = new boolean[rates.length];
    }

    static double[] rates(RandomTree tree) {
        SlowMaxMin slow = new SlowMaxMin(tree);
        slow.flows().mapToObj(tree.problem::priority).distinct().sorted((a, b) -> b - a).forEach(slow::serve);
        return Arrays.stream(slow.rates).mapToDouble(Fraction::toDouble).toArray();
    }

    private void serve(int served) {
        priority = served;
        while (true) {
            flows().forEach(flow -> mayGrow[flow] = problem.priority(flow) == priority && hasRoom(flow));
            if (flows().noneMatch(flow -> mayGrow[flow])) {
                return;
            }
            Arrays.fill(speeds, Fraction.ZERO);
            span = null;
            handOut(Problem.NO_GROUP, Fraction.ONE);
            flows().forEach(flow -> endBy(problem.max(flow), rates[flow], speeds[flow]));
            for (int arc = 0; arc < problem.arcCount(); arc++) {
                endBy(problem.capacity(arc), onArc(arc, rates), onArc(arc, speeds));
            }
            IntStream.range(0, problem.groupCount()).forEach(group -> endBy(problem.groupMax(group),
                    sum(flow -> isBelow(flow, group), rates), sum(flow -> isBelow(flow, group), speeds)));
            flows().forEach(flow -> rates[flow] = rates[flow].plus(span.times(speeds[flow])));
        }
    }

    private boolean hasRoom(int flow) {
        return rates[flow].isBelow(problem.max(flow))
                && Arrays.stream(problem.path(flow)).allMatch(arc -> onArc(arc, rates).isBelow(problem.capacity(arc)))
                && IntStream.range(0, problem.groupCount()).filter(group -> isBelow(flow, group))
                        .allMatch(group -> sum(other -> isBelow(other, group), rates).isBelow(problem.groupMax(group)));
    }

    /** Divides a group's speed among those of its members that may grow and have the lowest fair share. */
    private void handOut(int group, Fraction speed) {
        List<Node> nodes = new ArrayList<>();
        flows().filter(flow -> problem.group(flow) == group && mayGrow[flow])
                .forEach(flow -> nodes.add(new Node(flow, true, tree.flowSteps.get(flow), rates[flow])));
        IntStream.range(0, problem.groupCount()).filter(child -> problem.groupParent(child) == group)
                .filter(child -> flows().anyMatch(flow -> mayGrow[flow] && isBelow(flow, child)))
                .forEach(child -> nodes.add(new Node(child, false, tree.groupSteps.get(child),
                        sum(flow -> isBelow(flow, child) && problem.priority(flow) == priority, rates))));
        Fraction lowest = nodes.stream().map(node -> node.share).reduce((a, b) -> a.isBelow(b) ? a : b).orElseThrow();
        List<Node> growing = nodes.stream().filter(node -> !lowest.isBelow(node.share)).collect(toList());
        Fraction rise = speed.over(growing.stream().map(node -> node.weight).reduce(Fraction.ZERO, Fraction::plus));
        for (Node node : nodes) {
            Fraction own = rise.times(node.weight);
            if (!growing.contains(node)) {
                endAfter(node.share.minus(lowest).over(rise));
            } else if (node.isFlow) {
                endBy(node.stepEnd, node.total, own);
                speeds[node.number] = own;
            } else {
                endBy(node.stepEnd, node.total, own);
                handOut(node.number, own);
            }
        }
    }

    private void endBy(double limit, Fraction value, Fraction speed) {
        if (Double.isFinite(limit) && Fraction.ZERO.isBelow(speed)) {
            endAfter(Fraction.of(limit).minus(value).over(speed));
        }
    }

    private void endAfter(Fraction time) {
        span = span == null || time.isBelow(span) ? time : span;
    }

    private boolean isBelow(int flow, int group) {
        int above = problem.group(flow);
        while (above != group && above != Problem.NO_GROUP) {
            above = problem.groupParent(above);
        }
        return above == group;
    }

    private Fraction onArc(int arc, Fraction[] byFlow) {
        return flows().flatMap(flow -> Arrays.stream(problem.path(flow)).filter(hop -> hop == arc).map(hop -> flow))
                .mapToObj(flow -> byFlow[flow]).reduce(Fraction.ZERO, Fraction::plus);
    }

    private Fraction sum(IntPredicate counts, Fraction[] byFlow) {
        return flows().filter(counts).mapToObj(flow -> byFlow[flow]).reduce(Fraction.ZERO, Fraction::plus);
    }

    private IntStream flows() {
        return IntStream.range(0, problem.flowCount());
    }

    /** A flow or a group at its present total. */
    private static final class Node {
        private final int number;
        private final boolean isFlow;
        private final Fraction total;
        private Fraction share = Fraction.ZERO;
        private Fraction weight;
        private double stepEnd;

        Node(int number, boolean isFlow, double[][] steps, Fraction total) {
            this.number = number;
            this.isFlow = isFlow;
            this.total = total;
            Fraction start = Fraction.ZERO;
            for (double[] step : steps) {
                stepEnd = step[0];
                weight = Fraction.of(step[1]);
                if (total.isBelow(stepEnd)) {
                    break;
                }
                share = share.plus(Fraction.of(stepEnd).minus(start).over(weight));
                start = Fraction.of(stepEnd);
            }
            share = share.plus(total.minus(start).over(weight));
        }
    }
}
