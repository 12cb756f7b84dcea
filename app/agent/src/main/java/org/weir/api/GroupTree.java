package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;

/** The policy's groups, with its classes as their leaves. */
@Value.Immutable
@JsonSerialize(as = ImmutableGroupTree.class)
@JsonDeserialize(builder = GroupTree.Builder.class)
public interface GroupTree {

    /** {@code utility} or {@code maxMin}. */
    String fairness();

    /** Depth first: each group is followed by all that is below it. Classes come by falling priority. */
    List<GroupNode> nodes();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableGroupTree.Builder {
    }
}
