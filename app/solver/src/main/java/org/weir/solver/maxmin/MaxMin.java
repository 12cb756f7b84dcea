package org.weir.solver.maxmin;

import java.util.Arrays;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Effort;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.utility.BandwidthFunction;

/** Shares one problem's tiers, in turn, by max-min fairness. A group's max counts them all. */
public final class MaxMin {
    /** Few, since one event may stop or measure thousands of flows. */
    private static final int EVENTS_BETWEEN_CHECKS = 32;
    /** Rates that overload an arc by less than this share are left as they are. */
    private static final double ROUNDING = 1e-12;

    private final Groups groups;
    private final Stops stops;
    /** What each group may still gain above its guarantees. */
    private final double[] groupRoom;

    /** Takes the whole problem, whose utilities must be bandwidth functions and whose guarantees must fit. */
    public MaxMin(FlatProblem whole, Groups groups) {
        this.groups = groups;
        stops = new Stops(whole.flowCount());
        groupRoom = groups.totals(whole.min);
        Arrays.setAll(groupRoom, group -> Math.max(0, groups.get(group).max - groupRoom[group]));
    }

    /** Returns what stopped the flows of the tiers solved so far, by their numbers in the whole problem. */
    public Stops stops() {
        return stops;
    }

    /** Solves the next tier, whose flows have these numbers in the whole problem. */
    public Answer solve(FlatProblem tier, int[] numbers, Effort effort) {
        Answer answer = new Answer(
                new double[tier.flowCount()], new double[tier.arcCount()], new double[tier.arcCount()]);
        // The headrooms of a line of groups multiply, and so stay below e.
        Pool root = new Pool(null, 1 + 1.0 / Math.max(1, groups.depth()));
        FlowMember[] flows = new FlowMember[tier.flowCount()];
        ArcWatch arcs = new ArcWatch(tier, root, flows);
        Pool[] pools = plantGroups(tier, numbers, root);
        for (int flow = 0; flow < flows.length; flow++) {
            int group = groups.of(numbers[flow]);
            flows[flow] = new FlowMember(group == Groups.NONE ? root : pools[group],
                    (BandwidthFunction) tier.utility[flow], tier.min[flow], tier.max[flow], flow, arcs);
            flows[flow].parent.add(flows[flow]);
        }
        root.open();

        grow(root, arcs, effort, answer);

        for (int flow = 0; flow < flows.length; flow++) {
            FlowMember member = flows[flow];
            double share = member.stopped ? member.lastShare
                    : answer.expired ? member.parent.share() : Double.POSITIVE_INFINITY;
            answer.rates[flow] = member.rateAt(share);
            stops.record(numbers[flow], member.fullArc, member.cappedGroup, share);
        }
        tally(tier, answer);
        spendGroupRoom(tier, numbers, answer.rates);
        effort.listener.certified(answer.iterations, answer.passes, answer.gap);
        return answer;
    }

    /** Returns each group's pool. Only groups with a flow of this tier below them join the tree. */
    private Pool[] plantGroups(FlatProblem tier, int[] numbers, Pool root) {
        double[] guarantee = totals(numbers, tier.min);
        double[] one = new double[numbers.length];
        Arrays.fill(one, 1);
        double[] flowsBelow = totals(numbers, one);
        Pool[] pools = new Pool[groups.count()];
        for (int number = 0; number < pools.length; number++) {
            if (flowsBelow[number] > 0) {
                Groups.Group group = groups.get(number);
                GroupMember member = new GroupMember(group.parent == Groups.NONE ? root : pools[group.parent],
                        group.function(), guarantee[number], guarantee[number] + groupRoom[number], number);
                member.parent.add(member);
                pools[number] = member.pool;
            }
        }
        return pools;
    }

    /** Goes from event to event until no flow can stop any more, or the time is up. */
    private static void grow(Pool root, ArcWatch arcs, Effort effort, Answer answer) {
        while (!root.isSpent()) {
            if (answer.iterations % EVENTS_BETWEEN_CHECKS == 0 && effort.deadline.hasPassed()) {
                answer.expired = true;
                return;
            }
            double event = root.nextEvent();
            double fill = arcs.firstFill(event);
            if (fill < event) {
                root.raiseTo(fill);
                arcs.fill();
            } else if (event < Double.POSITIVE_INFINITY) {
                root.happen();
            } else {
                break;
            }
            answer.iterations++;
        }
        answer.proven = true;
        answer.gap = 0;
    }

    private static void tally(FlatProblem tier, Answer answer) {
        spread(tier, answer.rates, answer.loads);
        answer.passes = 1;
        for (int arc = 0; arc < tier.arcCount(); arc++) {
            if (answer.loads[arc] > tier.capacity[arc] * (1 + ROUNDING)) {
                trim(tier, answer);
                break;
            }
        }
        for (int flow = 0; flow < tier.flowCount(); flow++) {
            double value = tier.utility[flow].value(answer.rates[flow]);
            answer.utility += Double.isFinite(value) ? value : 0;
        }
    }

    /** A rate is rounded at the size of its group's total, which may be felt on an arc that is far smaller. */
    private static void trim(FlatProblem tier, Answer answer) {
        double[] guaranteed = new double[tier.arcCount()];
        spread(tier, tier.min, guaranteed);
        for (int flow = 0; flow < tier.flowCount(); flow++) {
            double fit = 1;
            for (int hop = tier.pathStart[flow]; hop < tier.pathStart[flow + 1]; hop++) {
                int arc = tier.hops[hop];
                if (answer.loads[arc] > Math.max(guaranteed[arc], tier.capacity[arc] * (1 + ROUNDING))) {
                    fit = Math.min(fit, (tier.capacity[arc] - guaranteed[arc]) / (answer.loads[arc] - guaranteed[arc]));
                }
            }
            if (fit < 1) {
                answer.rates[flow] = tier.min[flow] + Math.max(0, fit) * (answer.rates[flow] - tier.min[flow]);
            }
        }
        spread(tier, answer.rates, answer.loads);
    }

    static void spread(FlatProblem tier, double[] rates, double[] loads) {
        Arrays.fill(loads, 0);
        for (int flow = 0; flow < rates.length; flow++) {
            for (int hop = tier.pathStart[flow]; hop < tier.pathStart[flow + 1]; hop++) {
                loads[tier.hops[hop]] += rates[flow];
            }
        }
    }

    private void spendGroupRoom(FlatProblem tier, int[] numbers, double[] rates) {
        double[] guaranteed = totals(numbers, tier.min);
        double[] given = totals(numbers, rates);
        for (int group = 0; group < groupRoom.length; group++) {
            double max = groups.get(group).max;
            if (max < Double.POSITIVE_INFINITY) {
                double left = groupRoom[group] - (given[group] - guaranteed[group]);
                groupRoom[group] = left > ROUNDING * max ? left : 0;
            }
        }
    }

    private double[] totals(int[] numbers, double[] byFlowOfTier) {
        double[] totals = new double[groups.count()];
        for (int flow = 0; flow < numbers.length; flow++) {
            if (groups.of(numbers[flow]) != Groups.NONE) {
                totals[groups.of(numbers[flow])] += byFlowOfTier[flow];
            }
        }
        groups.addToParents(totals);
        return totals;
    }
}
