/** The route stage: which flows leave their intents' paths, and for which. Prices propose, and a solve decides. */
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true)
package org.weir.agent.route;

import org.immutables.value.Value;
