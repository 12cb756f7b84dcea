package org.weir.agent.report;

import static org.weir.agent.policy.Rates.digits;
import static org.weir.agent.policy.Rates.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.policy.TrafficClass;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.api.Explanation;
import org.weir.api.FlowInfo;
import org.weir.solver.Fairness;
import org.weir.solver.Utility;

/** Puts the reasons for one flow's limit into plain words. */
final class Explainer {
    private static final int MOST_RIVALS = 5;
    private static final double NOTICEABLE = 0.005;

    private final Allocation allocation;
    private final FlowRow row;
    private final FlowInfo info;
    private final List<String> text = new ArrayList<>();
    private final Explanation.Builder explanation = new Explanation.Builder();

    Explainer(Allocation allocation, FlowRow row) {
        this.allocation = allocation;
        this.row = row;
        this.info = row.info();
    }

    Explanation explain() {
        Share share = row.share();
        explanation.flow(info).boundBy("unmetered").scarcityPrice(0).riskPrice(0);
        if (share == null || info.state() == FlowInfo.State.UNMETERED) {
            text.add("It is not metered: " + info.reason() + ".");
            if (share != null) {
                sayUnmetered(share);
            }
        } else {
            explanation.boundBy(share.bound().word());
            sayLimit(share);
            sayClass(share);
            text.addAll(SharingWords.ofGroups(allocation, share));
            sayDemand(share);
            sayGuarantee(share);
            if (!sayLoss(share) || share.bound() != Share.Bound.DEMAND) {
                sayBound(share);
            }
            text.addAll(SharingWords.ofStep(share));
            sayBottleneck(share);
            text.addAll(SharingWords.ofHigherTiers(allocation, share));
            sayRisk(share);
            sayPrice(share);
        }
        return explanation.text(text).build();
    }

    private void sayUnmetered(Share share) {
        if (info.className() != null) {
            text.add("It is in class " + info.className() + ".");
        }
        text.add((share.traffic().measured() ? "It sends " + format(share.traffic().passed())
                : "Its traffic is not measured yet") + ". Metered flows make way for it, up to its fair share.");
    }

    private void sayLimit(Share share) {
        text.add("Its limit is " + format(share.limit()) + ".");
        Double applied = info.appliedLimit();
        if (applied == null) {
            text.add("No meter holds that now.");
        } else if (Math.abs(applied - share.limit()) > NOTICEABLE * share.limit()) {
            text.add("Its meter is still set to " + format(applied) + ".");
        }
        if (info.reason() != null) {
            text.add("The last fault of its meter: " + info.reason() + ".");
        }
    }

    private void sayClass(Share share) {
        TrafficClass terms = share.trafficClass();
        if (info.className() == null) {
            text.add("It matches no class, so it has " + (ranked() ? "priority 0 and " : "") + "weight 1 in "
                    + (maxMin() ? "max-min" : "proportional") + " fairness.");
            return;
        }
        List<String> parts = new ArrayList<>();
        if (ranked()) {
            parts.add("priority " + terms.priority());
        }
        parts.add(terms.sharedWeight()
                ? "its part, " + digits(share.weight()) + ", of a shared weight of " + digits(terms.weight())
                : "weight " + digits(terms.weight()));
        parts.add(describe(terms.utility(1)));
        if (Double.isFinite(terms.cap())) {
            parts.add("a cap of " + format(terms.cap()));
        }
        if (Double.isFinite(terms.totalCap())) {
            parts.add("a total cap of " + format(terms.totalCap()));
        }
        String last = parts.remove(parts.size() - 1);
        text.add("It is in class " + terms.name() + ", with " + String.join(", ", parts) + " and " + last + ".");
    }

    private boolean ranked() {
        return allocation.plan().network.policy().classes().stream().anyMatch(terms -> terms.priority() != 0);
    }

    private boolean maxMin() {
        return allocation.plan().network.policy().fairness() == Fairness.MAX_MIN;
    }

    private static String describe(Utility utility) {
        return utility.type() == Utility.Type.ALPHA_FAIR ? "alpha-fair utility at alpha " + digits(utility.alpha())
                : utility.type().name().toLowerCase(Locale.ROOT) + " utility";
    }

    private void sayDemand(Share share) {
        String sends = share.traffic().measured() ? "It sends " + format(share.traffic().offered())
                : "Its traffic is not measured yet";
        if (!allocation.plan().settings.followDemand()) {
            text.add(sends + "; shares are fixed, so its demand plays no part.");
        } else if (Double.isFinite(share.demand())) {
            text.add(sends + ", and its demand is taken as " + format(share.demand()) + ".");
        } else {
            text.add(sends + ", and it may want more, so its demand is left open.");
        }
    }

    private void sayGuarantee(Share share) {
        if (share.promised() == 0) {
            return;
        }
        String source = share.trafficClass().guarantee() >= share.promised() ? "class" : "intent";
        String promise = "Its " + source + " guarantees it " + format(share.promised())
                + (share.trafficClass().reserved() ? ", kept free while it is unused" : "");
        if (share.guarantee() > (1 - NOTICEABLE) * share.promised()) {
            text.add(promise + ".");
            return;
        }
        String where = share.path().stream().min(Comparator.comparingDouble(ArcUse::guaranteesKept))
                .filter(arc -> arc.guaranteesKept() < 1).map(arc -> "on " + arc.id())
                .orElse(share.trafficClass().group() == null ? "in its class's total cap" : "under a cap above it");
        text.add(promise + ", shrunk to " + format(share.guarantee()) + " because the guarantees " + where
                + " do not fit.");
    }

    /** Returns whether an arc of its path keeps losing packets, so that the flow cannot be called satisfied. */
    private boolean sayLoss(Share share) {
        List<ArcUse> losing = share.path().stream().filter(arc -> arc.estimate().loss() > 0)
                .collect(Collectors.toList());
        losing.forEach(arc -> text.add(arc.id() + " loses " + Math.round(100 * arc.estimate().loss())
                + "% of what the meters let through."));
        return !losing.isEmpty();
    }

    private void sayBound(Share share) {
        switch (share.bound()) {
            case DEMAND:
                text.add("It gets all that it wants. " + (share.bottleneck() == null && share.cappedGroup() == null
                        ? "Its limit is the most that its path and its class allow."
                        : "Its limit is the share that it would get if it wanted more."));
                break;
            case CAP:
                text.add("Its cap binds.");
                break;
            case TOTAL_CAP:
                text.add("The total cap of its class binds.");
                break;
            case GROUP_CAP:
                text.add("The cap of group " + Objects.requireNonNull(share.cappedGroup()).name() + " binds.");
                break;
            case TIER:
                text.add("Higher tiers leave it nothing, so it keeps only enough for its connections to survive.");
                break;
            case GUARANTEE:
                text.add("Its guarantee binds: its share would be no more without it.");
                break;
            case FLOOR:
                text.add("Others value its path more, so it keeps only enough for its connections to survive.");
                break;
            case BOTTLENECK:
                text.add("A full arc binds.");
                break;
            case RISK:
                text.add("It is held back most to relieve an unreliable arc.");
                break;
            case UTILITY:
                text.add("Its utility gains nothing from a higher rate.");
                break;
            default:
                text.add("Nothing that Weir knows of holds it back.");
        }
    }

    private void sayBottleneck(Share share) {
        ArcUse arc = share.bottleneck();
        if (arc == null) {
            return;
        }
        text.add((share.bound() == Share.Bound.DEMAND ? "Its bottleneck would be " : "Its bottleneck is ")
                + arc.id() + ", where " + format(arc.load()) + " of "
                + (arc.estimate().capacitySource() == CapacitySource.LEARNT ? "a learnt " : "")
                + format(arc.capacity()) + " is allotted"
                + (arc.others() > 0 ? " and unmetered traffic takes " + format(arc.others()) : "") + ".");
        List<Share> rivals = allocation.shares().stream()
                .filter(other -> other.flow().path().contains(arc.id()) && !other.flow().id().equals(row.id()))
                .sorted(Comparator.comparingDouble(Explainer::takes).reversed()).limit(MOST_RIVALS)
                .collect(Collectors.toList());
        rivals.forEach(rival -> explanation.addSharedWith(rival.flow().id()));
        int unnamed = arc.flows() - 1 - rivals.size();
        text.add(rivals.isEmpty() ? "No other flow crosses that arc." : "It shares that arc with " + rivals.stream()
                .map(rival -> rival.flow().id() + " (" + format(takes(rival)) + ")").collect(Collectors.joining(", "))
                + (unnamed > 0 ? " and " + unnamed + " more." : "."));
    }

    private static double takes(Share share) {
        return share.metered() ? share.rate() : share.traffic().passed();
    }

    private void sayRisk(Share share) {
        share.path().stream().filter(arc -> arc.risk() != null).forEach(arc -> text.add(arc.id()
                + " counts as unreliable because " + arc.risk()
                + (arc.targetLoad() < 1 ? ", and is kept near " + Math.round(100 * arc.targetLoad()) + "%." : ".")));
    }

    private void sayPrice(Share share) {
        double scarcity = share.scarcityPrice();
        double risk = share.riskPrice();
        explanation.scarcityPrice(scarcity).riskPrice(risk);
        if (maxMin() || share.outranked()) {
            return;
        }
        if (share.bound() == Share.Bound.RISK && risk < scarcity) {
            text.add("Its path's price is " + digits(scarcity + risk) + " per Mbit/s.");
        } else if (scarcity + risk > 0) {
            long percent = Math.round(100 * scarcity / (scarcity + risk));
            text.add("Its path's price is " + digits(scarcity + risk) + " per Mbit/s: " + percent + "% scarcity and "
                    + (100 - percent) + "% risk.");
        } else {
            text.add("Its path's price is 0: neither scarcity nor risk slows it.");
        }
    }
}
