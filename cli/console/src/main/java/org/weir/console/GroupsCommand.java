package org.weir.console;

import static java.util.stream.Collectors.joining;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.weir.api.GroupNode;
import org.weir.api.GroupTree;

/** Shows the tree of groups and classes. */
@Service
@Command(scope = "weir", name = "groups",
        description = "Shows the tree of groups and classes, each with its demand, share and use")
public final class GroupsCommand extends WeirCommand {

    @Override
    void run() {
        show(weir.groups(), this::sayTree);
    }

    private void sayTree(GroupTree tree) {
        say("Fairness: %s", tree.fairness());
        if (tree.nodes().isEmpty()) {
            say("There are no groups, no classes and no flows.");
            return;
        }
        new Table<GroupNode>()
                .text("Group or class", GroupsCommand::name)
                .number("Priority", GroupNode::priority)
                .number("Weight", GroupsCommand::weight)
                .number("Cap", GroupNode::cap)
                .number("Flows", GroupNode::flows)
                .number("Demand", node -> node.demand() == null ? "any" : node.demand())
                .number("Share", GroupNode::share)
                .number("Use", GroupNode::use)
                .text("Bound by", GroupNode::boundBy)
                .print(tree.nodes());
    }

    /** A group ends in a slash, like a directory. */
    private static String name(GroupNode node) {
        return "  ".repeat(node.depth()) + (node.name().isEmpty() ? "(no class)" : node.name())
                + (node.kind() == GroupNode.Kind.GROUP ? "/" : "");
    }

    private static @Nullable Object weight(GroupNode node) {
        return node.steps().isEmpty() ? node.weight() : node.steps().stream()
                .map(step -> Text.of(step.weight()) + (step.upTo() == null ? "" : " up to " + Text.of(step.upTo())))
                .collect(joining(", then "));
    }
}
