/** The immutable values that pass between the stages of the loop. Rates are in Mbit/s. */
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true, defaults = @Value.Immutable(copy = false))
package org.weir.agent.model;

import org.immutables.value.Value;
