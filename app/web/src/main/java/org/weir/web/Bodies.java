package org.weir.web;

import com.fasterxml.jackson.databind.JsonNode;
import org.weir.api.OptimizeRequest;
import org.weir.api.Proposal;

/** Turns the JSON of a POST into the service's request. The service judges the values. */
final class Bodies {

    private static final String POLICY_IN_NETCFG = "/apps/org.weir.app/weir";

    private Bodies() {
    }

    static void allowOnly(JsonNode body, String... fields) {
        Refusals.requireKnown("field", body.fieldNames(), fields);
    }

    static OptimizeRequest optimizeRequest(JsonNode body) {
        allowOnly(body, "budget", "cold");
        JsonNode cold = body.path("cold");
        if (body.hasNonNull("cold") && !cold.isBoolean()) {
            throw Refusals.invalid("cold: must be true or false");
        }
        return new OptimizeRequest.Builder().cold(cold.asBoolean())
                .budget(body.hasNonNull("budget") ? quantity("budget", body.get("budget")) : null).build();
    }

    /** The policy may also stand where network configuration has it, so that one file serves to try and to apply. */
    static Proposal proposal(JsonNode body) {
        allowOnly(body, "policy", "apps", "capacities");
        if (body.has("apps") && body.has("policy")) {
            throw Refusals.invalid("give the policy under either 'policy' or 'apps'");
        }
        Proposal.Builder proposal = new Proposal.Builder();
        if (body.has("apps")) {
            proposal.policy(object(POLICY_IN_NETCFG, body.at(POLICY_IN_NETCFG)).toString());
        } else if (body.hasNonNull("policy")) {
            proposal.policy(object("policy", body.get("policy")).toString());
        }
        if (body.hasNonNull("capacities")) {
            object("capacities", body.get("capacities")).fields().forEachRemaining(arc -> proposal.putCapacities(
                    arc.getKey(), quantity("capacities." + arc.getKey(), arc.getValue())));
        }
        return proposal.build();
    }

    private static JsonNode object(String place, JsonNode value) {
        if (!value.isObject()) {
            throw Refusals.invalid(place + ": must be a JSON object");
        }
        return value;
    }

    private static String quantity(String place, JsonNode value) {
        if (!value.isTextual() && !value.isNumber()) {
            throw Refusals.invalid(place + ": must be a string or a number");
        }
        return value.asText();
    }
}
