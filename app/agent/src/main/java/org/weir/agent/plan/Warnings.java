package org.weir.agent.plan;

import static org.weir.agent.policy.Rates.digits;
import static org.weir.agent.policy.Rates.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weir.agent.model.Arc;
import org.weir.agent.policy.TrafficClass;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.solver.Solution;
import org.weir.solver.Status;

/** What an operator should know about a cycle's plan, in a bounded number of sentences. */
final class Warnings {
    private static final int MOST_OF_A_KIND = 5;
    /** Guarantees that fill an arc exactly yield a little to the floors of other flows, which is no news. */
    private static final double KEPT_IN_EFFECT = 0.99;

    private final Inputs inputs;
    private final ArcTable arcs;
    private final List<String> all = new ArrayList<>();

    private Warnings(Inputs inputs) {
        this.inputs = inputs;
        this.arcs = inputs.roster.arcs;
    }

    static List<String> of(Inputs inputs, Outcome outcome, Solution solution) {
        Warnings warnings = new Warnings(inputs);
        warnings.ofSolve(solution);
        warnings.ofGuarantees();
        warnings.ofPolicy();
        warnings.ofSwitches();
        warnings.ofArcs(outcome);
        return List.copyOf(warnings.all);
    }

    private void ofSolve(Solution solution) {
        if (solution.status() == Status.INFEASIBLE) {
            all.add("The solve found no feasible rates, so the limits stay as they are");
        }
        double level = solution.problem().maxNonReliability().orElse(0);
        if (level > inputs.settings.maxNonReliability()) {
            all.add("Guarantees and least limits alone exceed maxNonReliability, so " + digits(level) + " is allowed");
        }
    }

    private void ofGuarantees() {
        Terms terms = inputs.terms;
        addEach(arcs.size(), arc -> terms.kept(arc) < KEPT_IN_EFFECT, "arcs where guarantees shrink",
                arc -> "Guarantees of " + format(terms.asked(arc)) + " do not fit the "
                        + format(inputs.background.usable(arc)) + " of " + arcs.name(arc) + ", and shrink to "
                        + Math.round(100 * terms.kept(arc)) + "%");
    }

    private void ofPolicy() {
        Roster roster = inputs.roster;
        List<TrafficClass> classes = roster.policy.classes();
        boolean[] used = new boolean[roster.classes.size()];
        for (int flow = 0; flow < roster.flowCount() && !classes.isEmpty(); flow++) {
            used[roster.member(flow).classIndex] = true;
        }
        addEach(classes.size(), index -> !used[index], "classes that match no flow",
                index -> "Class " + classes.get(index).name() + " matches no flow");
        List<String> links = List.copyOf(roster.policy.links().keySet());
        Set<String> present = new HashSet<>();
        if (!links.isEmpty()) {
            arcs.observed().forEach(arc -> present.add(Risk.key(arc.id())));
        }
        addEach(links.size(), index -> !present.contains(links.get(index)), "links that match no arc",
                index -> "Link " + links.get(index) + " of the policy matches no arc that is up");
    }

    private void ofSwitches() {
        List<Coverage.Ingress> switches = inputs.coverage.switches();
        addEach(switches.size(), index -> switches.get(index).crowded(), "switches short of meters", index -> {
            Coverage.Ingress at = switches.get(index);
            return at.device + " has room for " + at.room + " meters, and " + at.candidates() + " flows enter there";
        });
    }

    private void ofArcs(Outcome outcome) {
        List<Arc> seen = arcs.observed();
        addEach(seen.size(), arc -> outcome.flows(arc) > 0 && inputs.background.unmetered(arc)
                        > (1 - Background.LEAST_LEFT) * arcs.capacity(arc), "arcs that unmetered traffic fills",
                arc -> "Unmetered traffic of " + format(inputs.background.unmetered(arc)) + " fills " + arcs.name(arc));
        addCount(arc -> outcome.flows(arc) > 0 && !Double.isFinite(arcs.capacity(arc)),
                "Arcs in use whose capacity is unknown, so that they limit nothing");
        addCount(arc -> outcome.flows(arc) > 0 && seen.get(arc).capacitySource() == CapacitySource.PORT_SPEED,
                "Arcs in use that take their capacity from the port speed, which virtual switches overstate");
    }

    private void addEach(int count, IntPredicate applies, String kind, IntFunction<String> sentence) {
        int[] found = IntStream.range(0, count).filter(applies).toArray();
        IntStream.of(found).limit(MOST_OF_A_KIND).mapToObj(sentence).forEach(all::add);
        if (found.length > MOST_OF_A_KIND) {
            all.add("There are " + found.length + " " + kind + " in all");
        }
    }

    private void addCount(IntPredicate applies, String kind) {
        int[] found = IntStream.range(0, arcs.observed().size()).filter(applies).toArray();
        if (found.length > 0) {
            all.add(kind + ": " + found.length + ", such as " + arcs.name(found[0]));
        }
    }
}
