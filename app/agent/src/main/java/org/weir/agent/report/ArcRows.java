package org.weir.agent.report;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.stream.Collectors;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.api.ArcInfo;
import org.weir.api.Page;
import org.weir.api.Query;

/** The list of arcs. */
final class ArcRows {
    private static final Listing<ArcInfo> LISTING = new Listing<>(ArcInfo::id)
            .by("src", ArcInfo::src).by("dst", ArcInfo::dst).by("capacity", ArcInfo::capacity)
            .by("capacitySource", ArcInfo::capacitySource).by("unmetered", ArcInfo::unmetered)
            .by("load", ArcInfo::load).by("measured", ArcInfo::measured).by("flows", ArcInfo::flows)
            .by("price", ArcInfo::price).by("riskPrice", ArcInfo::riskPrice)
            .by("nonReliability", ArcInfo::nonReliability).by("targetLoad", ArcInfo::targetLoad)
            .by("risk", ArcInfo::risk).by("heldFlows", ArcInfo::heldFlows)
            .by("utilization", arc -> arc.capacity() > 0 ? (arc.load() + arc.unmetered()) / arc.capacity() : null);

    private ArcRows() {
    }

    static Page<ArcInfo> page(Allocation allocation, Query query) {
        Multiset<ArcId> held = heldFlows(allocation);
        List<ArcInfo> arcs =
                allocation.arcs().stream().map(use -> info(use, held.count(use.id()))).collect(Collectors.toList());
        return LISTING.page(arcs, arc -> (query.arc() == null || arc.id().equals(query.arc()))
                && Listing.found(query, arc.id(), arc.risk()), query, arc -> arc);
    }

    /** A flow at its own cap has a bottleneck too, but would gain nothing if that arc grew. */
    private static Multiset<ArcId> heldFlows(Allocation allocation) {
        Multiset<ArcId> held = HashMultiset.create();
        for (Share share : allocation.shares()) {
            ArcUse bottleneck = share.bottleneck();
            if (bottleneck != null && HeldBack.is(share) && share.bound() != Share.Bound.CAP) {
                held.add(bottleneck.id());
            }
        }
        return held;
    }

    private static ArcInfo info(ArcUse use, int heldFlows) {
        return new ArcInfo.Builder().id(use.id().toString()).src(use.id().from()).dst(use.id().to())
                .capacity(use.capacity()).capacitySource(use.estimate().capacitySource()).unmetered(use.others())
                .load(use.load()).measured(use.estimate().carried()).flows(use.flows()).heldFlows(heldFlows)
                .price(use.scarcityPrice() + use.riskPrice()).riskPrice(use.riskPrice())
                .nonReliability(use.nonReliability()).targetLoad(use.targetLoad() < 1 ? use.targetLoad() : null)
                .risk(use.risk()).build();
    }
}
