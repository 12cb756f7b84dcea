package org.weir.agent.enforce.rule;

import org.jspecify.annotations.Nullable;
import org.onlab.packet.IpPrefix;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;

/**
 * A rule, with a digest of its selector that settles nearly every question of overlap in one step. The digest has a
 * byte for each of eight fields: a hash of the value, if the rule matches that field exactly.
 *
 * <p>Two are equal if ONOS's store keeps them as one entry: the same place in the table, and the same application.
 */
final class RuleKey {

    static final long ANY_PORT = Long.MIN_VALUE;

    private final FlowRule rule;
    private final int hash;
    private long digest;
    private long digested;

    RuleKey(FlowRule rule) {
        this.rule = rule;
        this.hash = Long.hashCode(rule.id().value());
        for (Criterion criterion : rule.selector().criteria()) {
            int lane = lane(criterion);
            if (lane >= 0) {
                digest |= (criterion.hashCode() * 0x9E3779B97F4A7C15L) >>> 56 << (8 * lane);
                digested |= 0xFFL << (8 * lane);
            }
        }
    }

    FlowRule rule() {
        return rule;
    }

    static long inPortOf(FlowRule rule) {
        Criterion port = rule.selector().getCriterion(Criterion.Type.IN_PORT);
        return port == null ? ANY_PORT : ((PortCriterion) port).port().toLong();
    }

    /** Tells whether one packet could match both rules in one table, whatever their priorities. */
    boolean overlaps(RuleKey other) {
        return ((digest ^ other.digest) & digested & other.digested) == 0
                && rule.table().equals(other.rule.table())
                && Selectors.overlap(rule.selector(), other.rule.selector());
    }

    private static int lane(Criterion criterion) {
        switch (criterion.type()) {
            case ETH_SRC:
                return 0;
            case ETH_DST:
                return 1;
            case IPV4_SRC:
                return isAddress(criterion) ? 2 : -1;
            case IPV4_DST:
                return isAddress(criterion) ? 3 : -1;
            case TCP_SRC:
                return 4;
            case TCP_DST:
                return 5;
            case UDP_SRC:
                return 6;
            case UDP_DST:
                return 7;
            default:
                return -1;
        }
    }

    private static boolean isAddress(Criterion criterion) {
        return ((IPCriterion) criterion).ip().prefixLength() == IpPrefix.MAX_INET_MASK_LENGTH;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RuleKey && rule.id().equals(((RuleKey) other).rule.id())
                && rule.equals(((RuleKey) other).rule);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
