package org.weir.agent.policy;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weir.solver.Problem;

/** Reads a policy's groups, which may be written in any order, and finds them by name. */
final class GroupReader {
    private static final int MOST_GROUPS = 1000;

    private final Map<String, Field> written = new LinkedHashMap<>();
    private final Map<String, Group> planted = new LinkedHashMap<>();

    GroupReader(Field list) {
        for (Field item : list.items(MOST_GROUPS)) {
            item.allowOnly(Group.FIELDS);
            String name = item.get("name").text();
            if (written.put(name, item) != null) {
                throw item.get("name").refuse("an earlier group is also named " + Refusal.quote(name));
            }
        }
        written.values().forEach(item -> find(item.get("name")));
    }

    /** Returns the groups, each after its parent. */
    List<Group> groups() {
        return List.copyOf(planted.values());
    }

    /** Returns the group that a field names, or null if the field is absent. */
    @Nullable Group find(Field reference) {
        return find(reference, new ArrayList<>());
    }

    /** {@code below} names the groups that wait for this one, each the child of the next. */
    private @Nullable Group find(Field reference, List<String> below) {
        if (!reference.isPresent()) {
            return null;
        }
        String name = reference.text();
        Field item = written.get(name);
        if (item == null) {
            throw reference.refuse("no group is named " + Refusal.quote(name));
        }
        if (below.contains(name)) {
            throw reference.refuse("the parents form a cycle: " + below.stream().skip(below.indexOf(name))
                    .map(member -> Refusal.quote(member) + " -> ").collect(joining()) + Refusal.quote(name));
        }
        Group group = planted.get(name);
        int above = group == null ? 1 : group.lineage().size();
        if (below.size() + above > Problem.MAX_GROUP_DEPTH) {
            throw reference.refuse("groups may be at most " + Problem.MAX_GROUP_DEPTH + " deep");
        }
        if (group == null) {
            below.add(name);
            Group parent = find(item.get("parent"), below);
            group = new Group(item, planted.size(), parent);
            planted.put(name, group);
        }
        return group;
    }
}
