/** What other applications, the console and REST see of Weir. Rates are in Mbit/s of whole Ethernet frames. */
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true, defaults = @Value.Immutable(copy = false))
package org.weir.api;

import org.immutables.value.Value;
