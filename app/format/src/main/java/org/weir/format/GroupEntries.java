package org.weir.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** The groups as the file gives them. A group may come before its parent. */
final class GroupEntries {
    private static final List<String> FIELDS = List.of("id", "parent", "weight", "steps", "max");
    private static final int CYCLE_SHOWN = 8;

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private GroupEntries() {
    }

    /** Reads the list at the cursor, adds its groups with each parent first, and returns their numbers by id. */
    static Map<String, Integer> read(JsonCursor json, Problem.Builder builder) throws IOException {
        GroupEntries groups = new GroupEntries();
        json.requireList();
        while (json.nextElement()) {
            Limits.requireRoom(groups.entries.size(), Limits.GROUPS, "groups");
            Entry entry = new Entry(json, groups.entries.keySet());
            groups.entries.put(entry.id, entry);
        }
        Map<String, Integer> numbers = new HashMap<>();
        for (Entry entry : groups.entries.values()) {
            List<Entry> line = groups.lineAbove(entry, numbers.keySet());
            for (int i = line.size() - 1; i >= 0; i--) {
                Entry next = line.get(i);
                int parent = numbers.getOrDefault(next.parent, Problem.NO_GROUP);
                numbers.put(next.id, ProblemParser.atLine(
                        next.line, () -> builder.addGroup(next.id, parent, next.utility, next.max)));
            }
        }
        return numbers;
    }

    /** Returns the group and its forebears, as far as they are not yet added. */
    private List<Entry> lineAbove(Entry first, Set<String> added) throws ProblemFormatException {
        Set<Entry> line = new LinkedHashSet<>();
        Entry entry = first;
        while (!added.contains(entry.id)) {
            if (!line.add(entry)) {
                throw entry.refusal("its parents form a cycle: " + cycle(new ArrayList<>(line), entry));
            }
            if (entry.parent == null) {
                break;
            }
            Entry parent = entries.get(entry.parent);
            if (parent == null) {
                throw entry.refusal("unknown parent " + Text.quoted(entry.parent));
            }
            entry = parent;
        }
        return new ArrayList<>(line);
    }

    private static String cycle(List<Entry> line, Entry repeated) {
        List<Entry> cycle = line.subList(line.indexOf(repeated), line.size());
        return cycle.stream().limit(CYCLE_SHOWN).map(entry -> Text.quoted(entry.id) + " -> ")
                .collect(Collectors.joining()) + (cycle.size() > CYCLE_SHOWN ? "..." : Text.quoted(repeated.id));
    }

    /** One group. */
    private static final class Entry {
        private final int line;
        private final String id;
        private final Utility utility;
        private @Nullable String parent;
        private double max = Double.POSITIVE_INFINITY;

        Entry(JsonCursor json, Set<String> ids) throws IOException {
            json.requireObject();
            line = json.line();
            String givenId = null;
            UtilityEntry share = null;
            for (String field = json.nextField(); field != null; field = json.nextField()) {
                switch (field) {
                    case "id":
                        givenId = json.string();
                        if (ids.contains(givenId)) {
                            throw json.refusal("repeated group id " + Text.quoted(givenId));
                        }
                        break;
                    case "parent":
                        parent = json.string();
                        break;
                    case "weight":
                    case "steps":
                        if (share != null) {
                            throw json.refusal("a group has either weight or steps, not both");
                        }
                        share = UtilityEntry.readOnlyField(json, field.equals("steps") ? "steps" : "log", field);
                        break;
                    case "max":
                        max = json.number();
                        break;
                    default:
                        throw json.unknownField(field, FIELDS);
                }
            }
            if (givenId == null) {
                throw json.missingField("id");
            }
            id = givenId;
            try {
                utility = share == null ? Utility.log(1) : share.toUtility();
            } catch (IllegalArgumentException e) {
                throw refusal(String.valueOf(e.getMessage()));
            }
        }

        ProblemFormatException refusal(String cause) {
            return new ProblemFormatException("line " + line + ": group " + Text.quoted(id) + ": " + cause);
        }
    }
}
