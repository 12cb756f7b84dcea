package org.weir.agent.enforce.rule;

import org.immutables.value.Value;
import org.onosproject.net.flow.FlowRule;

/** One change to Weir's rules on a switch. */
@Value.Immutable(builder = false, copy = false)
public interface RuleWrite {

    @Value.Parameter
    Verb verb();

    @Value.Parameter
    FlowRule rule();

    static RuleWrite of(Verb verb, FlowRule rule) {
        return ImmutableRuleWrite.of(verb, rule);
    }

    /** What is done with the rule. */
    enum Verb {
        /** Adds it, in the place of Weir's rule with the same match and priority if there is one. */
        PUT,
        REMOVE,
        /** Takes it from ONOS's store alone: another's rule has overwritten it, and a removal would hit that one. */
        FORGET
    }
}
