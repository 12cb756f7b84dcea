package org.weir.agent.allocate;

import static org.weir.agent.policy.Rates.digits;
import static org.weir.agent.policy.Rates.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weir.agent.index.ArcIndex;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.plan.Coverage;
import org.weir.agent.plan.FlowBounds;
import org.weir.agent.plan.Plan;
import org.weir.agent.policy.Group;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.TrafficClass;
import org.weir.solver.Fairness;
import org.weir.solver.Solution;
import org.weir.solver.Status;

/** What an operator should know about a cycle's plan, in a bounded number of sentences. */
final class Warnings {
    private static final int MOST_OF_A_KIND = 5;
    /** Guarantees that fill an arc exactly yield a little to the floors of other flows, which is no news. */
    private static final double KEPT_IN_EFFECT = 0.99;
    private static final double FILLS = 0.9;

    private final Plan plan;
    private final ArcIndex arcs;
    private final List<String> all = new ArrayList<>();

    private Warnings(Plan plan) {
        this.plan = plan;
        this.arcs = plan.network.arcs();
    }

    static List<String> of(Plan plan, Congestion congestion, Solution solution) {
        Warnings warnings = new Warnings(plan);
        warnings.ofSolve(solution);
        warnings.ofGuarantees();
        warnings.ofPolicy();
        warnings.ofSwitches();
        warnings.ofArcs(congestion);
        return List.copyOf(warnings.all);
    }

    private void ofSolve(Solution solution) {
        if (solution.status() == Status.INFEASIBLE) {
            all.add("The solve found no feasible rates, so the limits stay as they are");
        }
        double level = solution.problem().maxNonReliability().orElse(0);
        if (level > plan.settings.maxNonReliability()) {
            all.add("Guarantees and least limits alone exceed maxNonReliability, so " + digits(level) + " is allowed");
        }
    }

    private void ofGuarantees() {
        FlowBounds bounds = plan.bounds;
        addEach(arcs.size(), arc -> bounds.kept(arc) < KEPT_IN_EFFECT, "arcs where guarantees shrink",
                arc -> "Guarantees of " + format(bounds.asked(arc)) + " do not fit the "
                        + format(plan.room.capacity(arc)) + " of " + arcs.name(arc) + ", and shrink to "
                        + Math.round(100 * bounds.kept(arc)) + "%");
    }

    private void ofPolicy() {
        NetworkIndex network = plan.network;
        List<TrafficClass> classes = network.policy().classes();
        boolean[] used = new boolean[network.classes().size()];
        for (int flow = 0; flow < network.flowCount() && !classes.isEmpty(); flow++) {
            used[network.flow(flow).classIndex] = true;
        }
        addEach(classes.size(), index -> !used[index], "classes that match no flow",
                index -> "Class " + classes.get(index).name() + " matches no flow");
        ofGroups();
        List<String> links = List.copyOf(network.policy().links().keySet());
        Set<String> present = new HashSet<>();
        if (!links.isEmpty()) {
            arcs.observed().forEach(arc -> present.add(Policy.key(arc.id())));
        }
        addEach(links.size(), index -> !present.contains(links.get(index)), "links that match no arc",
                index -> "Link " + links.get(index) + " of the policy matches no arc that is up");
    }

    private void ofGroups() {
        Policy policy = plan.network.policy();
        Set<Group> used = new HashSet<>();
        policy.classes().forEach(terms -> used.addAll(terms.groups()));
        addEach(policy.groups().size(), index -> !used.contains(policy.groups().get(index)), "groups without a class",
                index -> "Group " + policy.groups().get(index).name() + " has no class below it");
        boolean weighsRisk = Double.isFinite(plan.settings.maxNonReliability())
                || IntStream.range(0, arcs.size()).anyMatch(plan.costs::hasRawCoefficients);
        if (weighsRisk && policy.fairness() == Fairness.MAX_MIN) {
            all.add("nonReliability and maxNonReliability have no effect under the fairness maxMin; use targetLoad");
        }
    }

    private void ofSwitches() {
        List<Coverage.Ingress> switches = plan.coverage.switches();
        addEach(switches.size(), index -> switches.get(index).crowded(), "switches short of meters", index -> {
            Coverage.Ingress at = switches.get(index);
            return at.device + " has room for " + at.room + " meters, and " + at.candidates() + " flows enter there";
        });
    }

    private void ofArcs(Congestion congestion) {
        int count = arcs.observed().size();
        addEach(count, arc -> congestion.flows(arc) > 0 && plan.others.rate(arc) > FILLS * plan.room.capacity(arc),
                "arcs that unmetered traffic fills",
                arc -> "Unmetered traffic of " + format(plan.others.rate(arc)) + " fills " + arcs.name(arc));
    }

    private void addEach(int count, IntPredicate applies, String kind, IntFunction<String> sentence) {
        int[] found = IntStream.range(0, count).filter(applies).toArray();
        IntStream.of(found).limit(MOST_OF_A_KIND).mapToObj(sentence).forEach(all::add);
        if (found.length > MOST_OF_A_KIND) {
            all.add("There are " + found.length + " " + kind + " in all");
        }
    }
}
