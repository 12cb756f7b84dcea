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

    private final Groups groups;
    private final Stops stops;
    private final double[] wholeCapacity;
    private final double[] groupMax;
    /** What each group may still gain above its guarantees. */
    private final double[] groupRoom;

    /** Takes the whole problem, whose utilities must be bandwidth functions and whose guarantees must fit. */
    public MaxMin(FlatProblem whole, Groups groups) {
        this.groups = groups;
        stops = new Stops(whole.flowCount());
        wholeCapacity = whole.capacity;
        groupMax = new double[groups.count()];
        Arrays.setAll(groupMax, group -> groups.get(group).max);
        groupRoom = groups.totals(whole.min);
        Arrays.setAll(groupRoom, group -> Math.max(0, groupMax[group] - groupRoom[group]));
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
        review(tier, numbers, answer);
        answer.passes = 1;
        for (int flow = 0; flow < flows.length; flow++) {
            double value = tier.utility[flow].value(answer.rates[flow]);
            answer.utility += Double.isFinite(value) ? value : 0;
        }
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
    }

    /** Sets the loads, makes the rates fit, and withdraws the claim to be exact if the numbers have belied it. */
    private void review(FlatProblem tier, int[] numbers, Answer answer) {
        spread(tier, answer.rates, answer.loads);
        double[] guaranteed = totals(numbers, tier.min);
        double[] allowed = new double[guaranteed.length];
        Arrays.setAll(allowed, group -> guaranteed[group] + groupRoom[group]);
        Overshoot ofArcs = new Overshoot(wholeCapacity, tier.capacity, answer.loads);
        Overshoot ofGroups = new Overshoot(groupMax, allowed, totals(numbers, answer.rates));
        boolean sound = !ofArcs.isGross() && !ofGroups.isGross();
        for (int flow = 0; flow < numbers.length; flow++) {
            int arc = stops.arc(numbers[flow]);
            int group = stops.group(numbers[flow]);
            sound &= (arc == Stops.NONE || ofArcs.isReached(arc)) && (group == Stops.NONE || ofGroups.isReached(group));
        }
        if (ofArcs.any() || ofGroups.any()) {
            trim(tier, numbers, answer.rates, ofArcs, ofGroups);
            spread(tier, answer.rates, answer.loads);
        }
        answer.proven = sound && !answer.expired;
        answer.gap = answer.proven ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Shrinks each rate above its min by the worst overshoot on its path or in the groups above it. */
    private void trim(FlatProblem tier, int[] numbers, double[] rates, Overshoot ofArcs, Overshoot ofGroups) {
        double[] onArc = new double[tier.arcCount()];
        spread(tier, tier.min, onArc);
        double[] inGroup = totals(numbers, tier.min);
        for (int flow = 0; flow < rates.length; flow++) {
            double fit = 1;
            for (int hop = tier.pathStart[flow]; hop < tier.pathStart[flow + 1]; hop++) {
                fit = Math.min(fit, ofArcs.fit(tier.hops[hop], onArc[tier.hops[hop]]));
            }
            for (int group = groups.of(numbers[flow]); group != Groups.NONE; group = groups.get(group).parent) {
                fit = Math.min(fit, ofGroups.fit(group, inGroup[group]));
            }
            if (fit < 1) {
                rates[flow] = tier.min[flow] + (fit > 0 ? fit * (rates[flow] - tier.min[flow]) : 0);
            }
        }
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
                groupRoom[group] = left > Overshoot.ROUNDING * max ? left : 0;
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
