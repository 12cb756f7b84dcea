/**
 * Holds limits on switches. Each metered flow has one meter at its ingress, and a copy of the intent's rule, one
 * priority higher, that names the meter. The intent's own rule stays beneath, so losing either costs no packet.
 *
 * <p>Each package below is for one kind of switch object, and has a table of what the switch holds, a pure diff that
 * lists the writes toward what it should hold, and the calls that make them. This package joins them for each flow,
 * and paces, retries and sends the writes.
 */
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true)
package org.weir.agent.enforce;

import org.immutables.value.Value;
