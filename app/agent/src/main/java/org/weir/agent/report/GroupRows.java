package org.weir.agent.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.allocate.Share.Bound;
import org.weir.agent.policy.Group;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.TrafficClass;
import org.weir.api.GroupNode;
import org.weir.api.GroupTree;
import org.weir.api.Step;
import org.weir.solver.Fairness;
import org.weir.solver.Utility;
import org.weir.solver.utility.BandwidthFunction;

/** The tree of groups and classes, with the sums over the flows below each. */
final class GroupRows {
    private final Policy policy;
    private final List<TrafficClass> classes;
    private final Map<TrafficClass, Sums> ofClass = new HashMap<>();
    private final Map<Group, Sums> ofGroup = new HashMap<>();

    GroupRows(Allocation allocation) {
        policy = allocation.plan().network.policy();
        for (Share share : allocation.shares()) {
            Bound bound = share.bound();
            sums(share.trafficClass()).add(share, bound, bound == Bound.TOTAL_CAP);
            for (Group group : share.trafficClass().groups()) {
                sums(group).add(share, bound, bound == Bound.GROUP_CAP && group.equals(share.cappedGroup()));
            }
        }
        classes = new ArrayList<>(policy.classes());
        if (ofClass.containsKey(TrafficClass.DEFAULT)) {
            classes.add(TrafficClass.DEFAULT);
        }
        classes.sort(Comparator.comparingInt(TrafficClass::priority).reversed());
    }

    GroupTree tree() {
        GroupTree.Builder tree =
                new GroupTree.Builder().fairness(policy.fairness() == Fairness.MAX_MIN ? "maxMin" : "utility");
        addBelow(null, tree);
        return tree.build();
    }

    /** Returns the sum of the rates below a group. */
    double share(Group group) {
        return sums(group).rate;
    }

    /** Returns the steps of a utility that has some, and else none. */
    static List<Step> steps(Utility utility) {
        List<Step> steps = new ArrayList<>();
        for (double from = 0; utility.type() == Utility.Type.STEPS && Double.isFinite(from); ) {
            BandwidthFunction function = (BandwidthFunction) utility.function();
            double end = function.stepEndAfter(from);
            steps.add(new Step.Builder().upTo(ifFinite(end)).weight(function.weightFrom(from)).build());
            from = end;
        }
        return steps;
    }

    @SuppressWarnings("ReferenceEquality")
    private void addBelow(@Nullable Group parent, GroupTree.Builder tree) {
        for (Group group : policy.groups()) {
            if (group.parent() == parent) {
                tree.addNodes(node(parent, sums(group), group.utility(), group.utility().weight())
                        .kind(GroupNode.Kind.GROUP).name(group.name()).cap(ifFinite(group.cap())).build());
                addBelow(group, tree);
            }
        }
        for (TrafficClass terms : classes) {
            if (terms.group() == parent) {
                GroupNode.Builder node = node(parent, sums(terms), terms.utility(1), terms.weight())
                        .kind(GroupNode.Kind.CLASS).name(terms.name()).cap(ifFinite(terms.totalCap()));
                tree.addNodes((terms.exempt() ? node.weight(null) : node.priority(terms.priority())).build());
            }
        }
    }

    private static GroupNode.Builder node(@Nullable Group parent, Sums sums, Utility utility, double weight) {
        List<Step> steps = steps(utility);
        return new GroupNode.Builder().parent(parent == null ? null : parent.name())
                .depth(parent == null ? 0 : parent.lineage().size())
                .weight(steps.isEmpty() ? weight : null).steps(steps).flows(sums.flows).demand(ifFinite(sums.demand))
                .share(sums.rate).use(sums.measured ? sums.passed : null).boundBy(sums.boundBy());
    }

    private Sums sums(TrafficClass terms) {
        return ofClass.computeIfAbsent(terms, absent -> new Sums());
    }

    private Sums sums(Group group) {
        return ofGroup.computeIfAbsent(group, absent -> new Sums());
    }

    private static @Nullable Double ifFinite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static final class Sums {
        private final Map<Bound, Integer> bounds = new EnumMap<>(Bound.class);
        private int flows;
        private double demand;
        private double rate;
        private double passed;
        private boolean measured;
        private boolean atOwnCap;

        void add(Share share, Bound bound, boolean byOwnCap) {
            flows++;
            demand += share.metered() ? share.demand() : 0;
            rate += share.rate();
            passed += share.traffic().passed();
            measured |= share.traffic().measured();
            atOwnCap |= byOwnCap;
            bounds.merge(bound, 1, Integer::sum);
        }

        @Nullable String boundBy() {
            if (flows == 0 || atOwnCap) {
                return atOwnCap ? "cap" : null;
            }
            Comparator<Bound> telling = Comparator.<Bound, Boolean>comparing(bound -> bound != Bound.UNMETERED)
                    .thenComparing(bound -> bound != Bound.DEMAND)
                    .thenComparing(bound -> bounds.getOrDefault(bound, 0)).thenComparing(Comparator.naturalOrder());
            return Collections.max(bounds.keySet(), telling).word();
        }
    }
}
