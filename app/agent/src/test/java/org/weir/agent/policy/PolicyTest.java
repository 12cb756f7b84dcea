package org.weir.agent.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.agent.plan.Scene.policy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.HostId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.weir.agent.model.Endpoint;
import org.weir.agent.model.Flow;
import org.weir.agent.plan.Scene;
import org.weir.api.WeirException;
import org.weir.solver.Utility;

class PolicyTest {
    private static final Flow FLOW = new Flow.Builder().from(new Scene(1).flows("f").flows.get("f"))
            .intentKey("backup-7-east")
            .source(new Endpoint.Builder().addHosts(HostId.hostId("00:00:00:00:00:0A/None"))
                    .addPrefixes(IpPrefix.valueOf("10.0.0.1/32"), IpPrefix.valueOf("2001:db8::1/128")).build())
            .destination(new Endpoint.Builder().addPrefixes(IpPrefix.valueOf("10.0.8.0/24")).build())
            .rule(Scene.rule(DefaultTrafficSelector.builder().matchVlanId(VlanId.vlanId((short) 100))
                    .matchIPDscp((byte) 46).matchIPProtocol((byte) 17).matchUdpDst(TpPort.tpPort(50_060)).build()))
            .build();

    private static TrafficClass only(String fields) {
        return policy("{'classes': [{'name': 'a', 'match': {}, " + fields + "}]}").classes().get(0);
    }

    private static boolean matches(String match) {
        return policy("{'classes': [{'name': 'a', 'match': {" + match + "}}]}").classify(FLOW) == 0;
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "", "'app': 'org.example'", "'app': 'org.*'", "'intentKey': 'backup-*'", "'intentKey': '*-7-*t'",
        "'src': '10.0.0.1'", "'src': '10.0.0.0/8'", "'src': '2001:db8::/32'", "'src': '00:00:00:00:00:0a'",
        "'src': '00:00:00:00:00:0A/None'", "'src': '00:00:00:00:00:0A/-1'", "'dst': '10.0.8.0/24'", "'vlan': 100",
        "'dscp': '46'", "'protocol': 'UDP'", "'protocol': 17", "'port': 50060", "'dstPort': '50000-50100'",
        "'port': [80, 50060]", "'src': ' 10.0.0.1 ', 'vlan': 100"})
    void matchesByWhatTheIntentFixes(String match) {
        assertThat(matches(match)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "'app': 'org'", "'app': 'org.exampl.'", "'intentKey': 'backup-7-e*-east'", "'intentKey': '*8*'",
        "'src': '10.0.0.2'", "'src': '00:00:00:00:00:0A/5'", "'dst': '10.0.8.1'", "'dst': '00:00:00:00:00:0A'",
        "'dst': '::/0'", "'vlan': 0", "'dscp': 0", "'protocol': 'tcp'", "'srcPort': '0-65535'",
        "'src': '10.0.0.1', 'vlan': 101"})
    void doesNotMatchAFlowThatOnlyPartlyFits(String match) {
        assertThat(matches(match)).isFalse();
    }

    @Test
    void theFirstMatchingClassWins() {
        assertThat(policy("{'classes': [{'name': 'a', 'match': {'vlan': 1}}, {'name': 'b', 'match': {'vlan': 100}},"
                + "{'name': 'c', 'match': {}}]}").classify(FLOW)).isEqualTo(1);
    }

    @Test
    void theWeightMultipliesEachUtility() {
        assertThat(only("'weight': 3").utility(1)).isEqualTo(Utility.log(3));
        assertThat(only("'weight': 3, 'utility': 'linear'").utility(1)).isEqualTo(Utility.linear(0, 3));
        assertThat(only("'weight': 3, 'utility': {'type': 'alphaFair', 'alpha': 2}").utility(1))
                .isEqualTo(Utility.alphaFair(3, 2));
        assertThat(only("'weight': 2, 'utility': {'type': 'quadratic', 'linear': 4, 'quadratic': -1}").utility(1))
                .isEqualTo(Utility.quadratic(0, 8, -2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'log'", "{'type': 'alphaFair', 'alpha': 3}", "{'type': 'quadratic', 'quadratic': -0.1}"})
    void sharersTogetherTakeWhatOneFlowWould(String utility) {
        TrafficClass shared = only("'utility': " + utility);

        assertThat(4 * shared.utility(4).rateAt(0.3))
                .isCloseTo(shared.utility(1).rateAt(0.3), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'wieght': 3 | classes[0]: unknown field \"wieght\"; the fields are name, match, weight",
        "'weight': 0 | classes[0].weight: must be a number from 0.001 to 1000000, not 0",
        "'weight': '3' | classes[0].weight: must be a number",
        "'weight': null | classes[0].weight: must be a number",
        "'cap': '2 MB/s' | classes[0].cap: \"2 MB/s\" is ambiguous",
        "'cap': 0 | classes[0].cap: 0 Mbit/s would cut flows off",
        "'cap': true | classes[0].cap: must be a rate",
        "'cap': 1, 'guarantee': 2 | classes[0].cap: 1 Mbit/s is below the guarantee of 2 Mbit/s",
        "'reserved': 1 | classes[0].reserved: must be true or false",
        "'reserved': true, 'exempt': true | classes[0].reserved: has no effect",
        "'totalCap': 1, 'guarantee': 2 | classes[0].totalCap: 1 Mbit/s is below the guarantee",
        "'exempt': 'yes' | classes[0].exempt: must be true or false",
        "'exempt': true, 'cap': 1 | classes[0].cap: has no effect",
        "'utility': 'cubic' | classes[0].utility: must be log, alphaFair, linear, quadratic or steps",
        "'utility': 'alphaFair' | classes[0].utility.alpha: is missing",
        "'utility': {'type': 'log', 'alpha': 2} | classes[0].utility: unknown field \"alpha\"",
        "'utility': {'type': 'quadratic', 'quadratic': 1} | classes[0].utility.quadratic: must be a number",
    })
    void refusesABadClass(String fields, String message) {
        assertThatThrownBy(() -> only(fields)).isInstanceOf(WeirException.class).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'source': 'a' | : unknown field \"source\"", "'src': 'h1' | .src: must be a host id",
        "'src': '10.0.0.0/33' | .src: must be a host id", "'dst': ['10.0.0.1', '10.0.0'] | .dst[1]: must be a host id",
        "'src': '00:00:00:00:00:01/x' | .src: must be a host id", "'vlan': 4096 | .vlan: must be a whole number",
        "'port': '9-1' | .port: must be a whole number", "'dscp': 1.5 | .dscp: must be a whole number",
        "'protocol': 'http' | .protocol: must be tcp", "'port': [] | .port: the list is empty",
        "'app': 'a\\nb' | .app: must be text without control characters, not \"a\\nb\""})
    void refusesABadMatch(String match, String message) {
        assertThatThrownBy(() -> matches(match)).hasMessageStartingWith("classes[0].match" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "`` | policy: is empty", "[] | policy: must be an object", "{'apps': {}} | policy: unknown field \"apps\"",
        "{'classes': [} | policy, line 1, column", "{} {} | policy, line 1, column 4: more text",
        "{'links': {}, 'links': {}} | Duplicate field", "[[[[[[[[[[[[[[[[[[[[ | nested more than 16 deep",
        "{'classes': {}} | classes: must be a list", "{'classes': [{'match': {}}]} | classes[0].name: is missing",
        "{'classes': [{'name': 'a'}]} | classes[0].match: is missing",
        "{'classes': [{'name': 'a', 'match': {}}, {'name': 'a', 'match': {}}]} | classes[1].name: an earlier class",
        "{'links': {'s1-s2': {'targetLoad': 0.7}}} | links[\"s1-s2\"]: is not an arc",
        "{'links': {'of:1/1-edge': {'targetLoad': 70}}} | .targetLoad: must be a number from 0.01 to 1, not 70",
        "{'links': {'of:1/1-edge': {'capacity': 0}}} | .capacity: must be at least 8 kbit/s, not 0",
        "{'links': {'of:1/1-edge': {'capacity': '1 GB/s'}}} | .capacity: \"1 GB/s\" is ambiguous",
        "{'links': {'of:1/1-edge': {'capacity': 5, 'targetLoad': 1, 'nonReliability': {}}}} | give either targetLoad",
        "{'links': {'of:1/1-edge': {}}} | give either targetLoad or nonReliability",
        "{'links': {'of:1/1-edge': {'nonReliability': {'linear': -1}}}} | .nonReliability.linear: must be a number"})
    void refusesABadPolicy(String json, String message) {
        assertThatThrownBy(() -> policy(json)).isInstanceOf(WeirException.class).hasMessageContaining(message);
    }

    @Test
    void aGuaranteeIsReservedOnlyIfTheClassSaysSo() {
        assertThat(only("'guarantee': 6, 'reserved': true").reserved()).isTrue();
        assertThat(only("'guarantee': 6").reserved()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'capacity': '1.5G' | 1500 | 1 | 0", "'capacity': '8k', 'targetLoad': 0.5 | 0.008 | 0.5 | 0",
        "'capacity': 7, 'nonReliability': {'linear': 2} | 7 | 1 | 2", "'targetLoad': 0.5 | 0 | 0.5 | 0"})
    void aLinkMayHaveACapacityAloneOrWithARisk(String fields, double capacity, double targetLoad, double linear) {
        assertThat(policy("{'links': {'" + Scene.link(0) + "': {" + fields + "}}}").link(Scene.link(0)))
                .extracting(LinkPolicy::capacity, LinkPolicy::targetLoad, LinkPolicy::linear)
                .containsExactly(capacity, targetLoad, linear);
    }

    @Test
    void ignoresAByteOrderMark() {
        assertThat(policy("\uFEFF{'links': {'OF:A/1-edge': {'targetLoad': 0.5}}}\r\n").links())
                .containsOnlyKeys("of:a/1-edge");
    }
}
