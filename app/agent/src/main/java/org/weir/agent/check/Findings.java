package org.weir.agent.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.weir.api.Finding;
import org.weir.api.Finding.Severity;
import org.weir.api.Remedy;

/** The findings of one check, as they are gathered. */
final class Findings {

    /** A network of a thousand like faults still gets a list that can be read. */
    static final int MOST_OF_A_KIND = 5;

    private final List<Finding> all = new ArrayList<>();

    void add(Severity severity, String kind, String message, String advice, List<Remedy> commands) {
        all.add(new Finding.Builder().severity(severity).kind(kind).message(message).advice(advice).commands(commands)
                .build());
    }

    void addUnlessFound(String warning) {
        if (all.stream().noneMatch(finding -> finding.message().equals(warning))) {
            all.add(new Finding.Builder().severity(Severity.WARNING).kind(Finding.OTHER).message(warning).build());
        }
    }

    List<Finding> problemsFirst() {
        return all.stream().sorted(Comparator.comparing(Finding::severity)).collect(Collectors.toList());
    }

    /** Returns "1 flow" or "2 flows". */
    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Names the one, or one of the many, after a sentence that has counted them. */
    static String example(long number, String name) {
        return (number == 1 ? ", namely " : ", such as ") + name;
    }
}
