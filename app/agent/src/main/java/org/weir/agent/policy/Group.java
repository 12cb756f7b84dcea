package org.weir.agent.policy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weir.solver.Utility;

/** A node of the policy's tree. It competes with its siblings as one, and divides what it gets. Immutable. */
public final class Group {
    static final List<String> FIELDS = List.of("name", "parent", "weight", "steps", "cap");

    private final int number;
    private final String name;
    private final @Nullable Group parent;
    private final Utility utility;
    private final double cap;

    Group(Field json, int number, @Nullable Group parent) {
        this.number = number;
        this.parent = parent;
        name = json.get("name").text();
        if (json.get("steps").isPresent() && json.get("weight").isPresent()) {
            throw json.refuse("give either weight or steps, not both");
        }
        utility = json.get("steps").isPresent() ? Utilities.steps(json) : Utility.log(json.get("weight").weight());
        cap = json.get("cap").cap();
    }

    /** Returns its place in {@link Policy#groups()}. */
    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    public @Nullable Group parent() {
        return parent;
    }

    /** Returns this group, then its parent, and so on. */
    public List<Group> lineage() {
        List<Group> lineage = new ArrayList<>();
        for (Group group = this; group != null; group = group.parent) {
            lineage.add(group);
        }
        return lineage;
    }

    /** Returns its weight, as a log utility, or its steps. */
    public Utility utility() {
        return utility;
    }

    /** Returns the cap on the sum of all flows below it, or infinity. */
    public double cap() {
        return cap;
    }
}
