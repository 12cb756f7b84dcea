/**
 * Holds limits on switches. Each metered flow has one meter at its ingress, and a copy of the intent's rule, one
 * priority higher, that names the meter. The intent's own rule stays beneath, so losing either costs no packet.
 */
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true, defaults = @Value.Immutable(copy = false))
package org.weir.agent.enforce;

import org.immutables.value.Value;
