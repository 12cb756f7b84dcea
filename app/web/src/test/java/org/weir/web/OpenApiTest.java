package org.weir.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.glassfish.jersey.server.model.Resource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weir.agent.allocate.Share;

/** Holds the description to the routes, their parameters and the values. */
class OpenApiTest extends InMemoryServer {

    private JsonNode description;

    @BeforeEach
    void fetch() throws Exception {
        description = get("v1/openapi.json").json();
    }

    @Test
    void itListsExactlyTheRoutes() {
        List<String> described = new ArrayList<>();
        description.get("paths").fields().forEachRemaining(path -> path.getValue().fieldNames().forEachRemaining(
                method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
        assertThat(Resource.from(RestResource.class).getChildResources().stream()
                .flatMap(route -> route.getResourceMethods().stream()
                        .map(method -> method.getHttpMethod() + " /" + route.getPath().replace(": .+", ""))))
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void itListsExactlyEachRoutesParameters() {
        assertThat(description.get("paths").fields()).toIterable().allSatisfy(path -> {
            String method = path.getValue().fieldNames().next();
            String names = path.getValue().get(method).path("parameters").findValuesAsText("$ref").stream()
                    .map(this::resolve).map(parameter -> parameter.get("name").asText())
                    .collect(Collectors.joining(", "));
            Answer refusal = send(method.toUpperCase(Locale.ROOT),
                    "v1" + path.getKey().replace("{id}", "x") + "?odd=1", new byte[0], Map.of());
            assertThat(refusal.json().get("message").asText()).endsWith("takes " + (names.isEmpty() ? "none" : names));
        });
    }

    @ParameterizedTest
    @CsvSource({"Status, Status", "Cycle, Cycle", "Flow, FlowInfo", "Explanation, Explanation", "Arc, ArcInfo",
        "GroupTree, GroupTree", "GroupNode, GroupNode", "Step, Step",
        "FlowChange, FlowChange", "FlowChangePage, Page",
        "Checkup, Checkup", "Finding, Finding", "Remedy, Remedy",
        "FlowReading, FlowReading", "Route, RouteInfo", "RoutePath, RoutePath", "RouteGain, RouteGain",
        "OptimizeRequest, OptimizeRequest"})
    void eachSchemaHasExactlyItsValuesFields(String schema, String type) throws Exception {
        Class<?> value = Class.forName("org.weir.api.Immutable" + type);
        assertThat(MAPPER.getSerializationConfig().introspect(MAPPER.constructType(value)).findProperties())
                .map(BeanPropertyDefinition::getName).containsExactlyInAnyOrderElementsOf(
                        () -> resolve("#/components/schemas/" + schema).get("properties").fieldNames());
    }

    @ParameterizedTest
    @CsvSource({"FlowPage", "ArcPage"})
    void aPageWithoutWarningsHasNoFieldForThem(String schema) {
        assertThat(MAPPER.valueToTree(pageOf()).fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(
                () -> resolve("#/components/schemas/" + schema).get("properties").fieldNames());
    }

    @ParameterizedTest
    @CsvSource({"Status, mode, Status$Mode", "Flow, state, FlowInfo$State", "Finding, severity, Finding$Severity",
        "Arc, capacitySource, ArcInfo$CapacitySource", "Remedy, where, Remedy$Where",
        "GroupNode, kind, GroupNode$Kind"})
    void eachChoiceListsExactlyItsValues(String schema, String field, String type) throws Exception {
        JsonNode values = MAPPER.valueToTree(Class.forName("org.weir.api." + type).getEnumConstants());
        assertThat(resolve("#/components/schemas/" + schema + "/properties/" + field + "/enum"))
                .containsExactlyInAnyOrderElementsOf(values);
    }

    @Test
    void theStateFilterAndBoundByNameEachValue() {
        assertThat(resolve("#/components/parameters/state/schema/enum"))
                .isEqualTo(resolve("#/components/schemas/Flow/properties/state/enum"));
        String words = resolve("#/components/schemas/Explanation/properties/boundBy/description").asText();
        assertThat(Share.Bound.values()).allMatch(bound -> List.of(words.split("[ ,;]+")).contains(bound.word()));
    }

    @Test
    void everyReferenceResolves() {
        assertThat(description.findValuesAsText("$ref")).isNotEmpty().allMatch(target -> resolve(target).isObject());
    }

    private JsonNode resolve(String reference) {
        return description.at(reference.substring(1));
    }
}
