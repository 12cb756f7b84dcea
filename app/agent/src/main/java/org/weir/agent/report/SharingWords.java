package org.weir.agent.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.weir.agent.policy.Rates.digits;
import static org.weir.agent.policy.Rates.format;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.policy.Group;
import org.weir.api.Step;
import org.weir.solver.Utility;

/** The sentences of an explanation that name a flow's groups, its step, and the tiers that go before it. */
final class SharingWords {
    private static final int MOST_CLASSES = 3;

    private SharingWords() {
    }

    static List<String> ofGroups(Allocation allocation, Share share) {
        List<Group> groups = share.trafficClass().groups();
        if (groups.isEmpty()) {
            return List.of();
        }
        GroupRows rows = new GroupRows(allocation);
        List<String> text = new ArrayList<>();
        for (Group group : groups) {
            Utility utility = group.utility();
            text.add((text.isEmpty() ? "It is in group " : "That is in group ") + group.name() + ", which gets "
                    + format(rows.share(group)) + (utility.type() == Utility.Type.STEPS
                    ? " in " + step(utility, rows.share(group)) : " at weight " + digits(utility.weight()))
                    + (Double.isFinite(group.cap()) ? ", under a cap of " + format(group.cap()) + "." : "."));
        }
        return text;
    }

    static List<String> ofStep(Share share) {
        return share.utility().type() != Utility.Type.STEPS ? List.of()
                : List.of("Its rate of " + format(share.rate()) + " lies in " + step(share.utility(), share.rate())
                        + ".");
    }

    /** Says what each higher tier takes of the arc or the cap that holds the flow back. */
    static List<String> ofHigherTiers(Allocation allocation, Share share) {
        ArcUse arc = share.bottleneck();
        Group capped = share.cappedGroup();
        if (arc == null && capped == null) {
            return List.of();
        }
        Predicate<Share> competes = other -> arc != null ? other.flow().path().contains(arc.id())
                : other.trafficClass().groups().contains(capped);
        String of = capped == null ? "that arc" : "the cap of group " + capped.name();
        return allocation.shares().stream()
                .filter(other -> other.metered() && other.trafficClass().priority() > share.trafficClass().priority())
                .filter(competes).collect(groupingBy(other -> other.trafficClass().priority(), TreeMap::new, toList()))
                .descendingMap().entrySet().stream()
                .map(tier -> "Priority " + tier.getKey() + " (" + classes(tier.getValue()) + ") goes first, and takes "
                        + format(tier.getValue().stream().mapToDouble(Share::rate).sum()) + " of " + of + ".")
                .collect(toList());
    }

    private static String classes(List<Share> shares) {
        List<String> names = shares.stream().map(share -> share.trafficClass().name()).distinct()
                .map(name -> name.isEmpty() ? "flows of no class" : name).collect(toList());
        return names.stream().limit(MOST_CLASSES).collect(joining(", "))
                + (names.size() > MOST_CLASSES ? " and " + (names.size() - MOST_CLASSES) + " more" : "");
    }

    private static String step(Utility utility, double rate) {
        List<Step> steps = GroupRows.steps(utility);
        int index = (int) steps.stream().map(Step::upTo).filter(end -> end != null && end < rate).count();
        Double from = index == 0 ? null : steps.get(index - 1).upTo();
        Double to = steps.get(index).upTo();
        return "step " + (index + 1) + " of " + steps.size() + ", with weight " + digits(steps.get(index).weight())
                + (from == null ? "" : " from " + format(from)) + (to == null ? "" : " up to " + format(to));
    }
}
