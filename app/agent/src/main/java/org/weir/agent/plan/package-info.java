/** The plan stage: from an estimate and the policy to a problem. It is pure, and remembers nothing. */
package org.weir.agent.plan;
