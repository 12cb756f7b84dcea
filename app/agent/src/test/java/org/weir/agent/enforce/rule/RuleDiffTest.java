package org.weir.agent.enforce.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.WEIR;
import static org.weir.agent.enforce.Rig.rule;
import static org.weir.agent.enforce.Rig.to;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.flow.FlowRule;
import org.weir.agent.enforce.rule.HeldRule.Standing;

/** The lists of writes for what a switch's rules should be and are. */
class RuleDiffTest {

    private static final long NOW = 5_000;

    private final List<WantedRule> should = new ArrayList<>();
    private final Map<RuleKey, HeldRule> is = new HashMap<>();
    private boolean twins;

    @Test
    void putsWhatIsMissingOrWrongAndRemovesWhatIsNotWanted() {
        should.addAll(List.of(wanted(copy(1, 101, 1)), wanted(copy(2, 101, 2)), wanted(copy(3, 101, 3)),
                wanted(copy(4, 101, 4)), wanted(copy(5, 101, 5))));
        hold(copy(2, 101, 2), Standing.MISSING);
        hold(copy(3, 101, 9), Standing.SEEN);
        hold(copy(4, 101, 4), Standing.SPOILT);
        hold(copy(5, 101, 5), Standing.LEAVING);
        hold(copy(6, 101, 6), Standing.SEEN);
        hold(copy(7, 101, 7), Standing.LEAVING);

        assertThat(writes()).containsExactly("PUT 101 meter 1", "PUT 101 meter 3", "PUT 101 meter 4",
                "PUT 101 meter 5", "REMOVE 101 meter 6");
    }

    @Test
    void aRuleWhoseMeterIsNotReadyStaysIfItIsRightAndIsNotSent() {
        IntStream.of(1, 2, 3).forEach(host -> should.add(new WantedRule(copy(host, 101, host), List.of(), false)));
        hold(copy(2, 101, 2), Standing.SPOILT);
        hold(copy(3, 101, 9), Standing.SEEN);

        assertThat(writes()).containsExactly("REMOVE 101 meter 9");
    }

    @Test
    void aCopyComesAfterItsGuardAndGoesBeforeIt() {
        WantedRule guard = wanted(copy(1, 103, 0));
        should.addAll(List.of(guard, wanted(copy(1, 101, 1), guard)));
        assertThat(writes()).containsExactly("PUT 103 meter 0");

        hold(guard.rule(), Standing.SENT);
        assertThat(writes()).isEmpty();

        hold(guard.rule(), Standing.ACKNOWLEDGED);
        assertThat(writes()).containsExactly("PUT 101 meter 1");

        hold(copy(1, 101, 1), Standing.SEEN);
        hold(copy(2, 102, 2), Standing.SEEN);
        should.clear();
        assertThat(writes()).containsExactly("REMOVE 101 meter 1", "REMOVE 102 meter 2");
    }

    @Test
    void aCopyGoesWhenTheSwitchLosesItsGuard() {
        WantedRule guard = wanted(copy(1, 102, 0));
        should.addAll(List.of(guard, wanted(copy(1, 101, 1), guard)));
        hold(guard.rule(), Standing.MISSING);
        hold(copy(1, 101, 1), Standing.SEEN);

        assertThat(writes()).containsExactly("REMOVE 101 meter 1");
    }

    @Test
    void aMeteredCopyAndAGuardInOnePlaceOverwriteEachOther() {
        should.addAll(List.of(wanted(copy(1, 102, 0)), wanted(copy(1, 102, 2))));
        hold(copy(1, 102, 0), Standing.SEEN);
        assertThat(writes()).containsExactly("PUT 102 meter 2");

        hold(copy(1, 102, 2), Standing.SEEN);
        should.remove(1);
        assertThat(writes()).containsExactly("PUT 102 meter 0");
    }

    @Test
    void forgetsARuleThatAnotherHasOverwrittenButRemovesOneThatMayHaveComeSecond() {
        twins = true;
        is.put(new RuleKey(copy(1, 101, 1)), HeldRule.sent(copy(1, 101, 1), null, NOW - HeldRule.SETTLE_MILLIS));
        is.put(new RuleKey(copy(2, 101, 2)), HeldRule.sent(copy(2, 101, 2), null, NOW - 1));

        assertThat(writes()).containsExactly("FORGET 101 meter 1", "REMOVE 101 meter 2");
    }

    private List<String> writes() {
        return RuleDiff.writes(should.stream().collect(Collectors.groupingBy(rule -> rule.key)), is, rule -> twins, NOW)
                .stream().map(write -> write.verb() + " " + write.rule().priority() + " meter "
                        + Rules.meterOf(write.rule())).sorted().collect(Collectors.toList());
    }

    private void hold(FlowRule rule, Standing standing) {
        is.put(new RuleKey(rule), HeldRule.sent(rule, null, 0).withStanding(standing));
    }

    private static WantedRule wanted(FlowRule rule, WantedRule... restsOn) {
        return new WantedRule(rule, List.of(restsOn), true);
    }

    private static FlowRule copy(int host, int priority, long meter) {
        return Rules.meteredCopy(rule(WEIR, to(host), priority - 1, 2), meter, WEIR);
    }
}
