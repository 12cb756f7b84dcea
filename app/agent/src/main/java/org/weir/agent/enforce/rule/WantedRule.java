package org.weir.agent.enforce.rule;

import java.util.List;
import java.util.stream.Collectors;
import org.onosproject.net.flow.FlowRule;

/** A rule that should be on a switch, but only while others are. Immutable. */
public final class WantedRule {

    final RuleKey key;
    /** The rules without which it would change a packet's path. The switch confirms them before it gets this one. */
    final List<RuleKey> restsOn;
    /** False while the switch would refuse it for its meter. It is then not sent, but stays if it is there. */
    final boolean sendable;

    WantedRule(FlowRule rule, List<WantedRule> restsOn, boolean sendable) {
        this.key = new RuleKey(rule);
        this.restsOn = restsOn.stream().map(other -> other.key).collect(Collectors.toUnmodifiableList());
        this.sendable = sendable;
    }

    FlowRule rule() {
        return key.rule();
    }

    boolean metered() {
        return Rules.meterOf(rule()) != Rules.NO_METER;
    }
}
